import { expect } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { arrive, title } from './support/canvas.js';
import { test } from './support/host.js';
import { COUNTER, expectLibrary, openLibrary, sharedLink, storeRecords, total } from './support/library.js';
import { button, columns, open, region, selectNode, stepTimes, visit } from './support/panels.js';

test('a link carries the circuit and the cursor, and never costs the work that was there', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await visit(page, COUNTER);
  await stepTimes(page, 2);
  const link = await sharedLink(page);
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await title(page).fill('My own work');
  await button(page, 'Reset').click();
  await expectLibrary(page, ['My own work']);

  const other = await context.newPage();
  await arrive(other, link);
  await expect(title(other)).toHaveValue('Counter');
  await expect(total(other)).toHaveText('42');
  await button(other, 'Undo').click();
  await expect(title(other)).toHaveValue('My own work');
  await other.goto(link.slice(0, -20));
  await expect(other.getByRole('alert')).toContainText('cut short');
  await expect(title(other)).toHaveValue('My own work');
  await other.goto(link);
  await expect(title(other)).toHaveValue('Counter');
  await other.reload();
  await expectLibrary(other, ['My own work', 'Counter']);
});

test('a circuit too large for a link is offered as a file', async ({ page }) => {
  await visit(page, { ...COUNTER, description: randomBytes(20_000).toString('hex') });
  await button(page, 'Share').click();
  const download = page.waitForEvent('download');
  await button(page, 'Download the file').click();
  expect((await download).suggestedFilename()).toBe('counter.json');
});

test('an embedded circuit steps and reads, and leaves the library alone until it is opened in full', async ({
  page,
  context,
}) => {
  await visit(page, { ...COUNTER, title: 'A "counter" <b>' });
  await stepTimes(page, 1);
  const html = await sharedLink(page, 'HTML to embed');
  await title(page).fill('My own work');
  await expectLibrary(page, ['My own work']);
  // The course's page has the app's origin, so the frame could reach the very same library.
  await page.route('**/course.html', (route) => route.fulfill({ contentType: 'text/html', body: html }));
  await page.goto('./course.html');
  const storage = async () => [await storeRecords(page), await page.evaluate(() => ({ ...localStorage }))];
  const before = await storage();

  const frame = page.getByTitle('A "counter" <b>').contentFrame();
  await expect(frame.locator('[data-wire=total]')).toHaveText('2');
  await frame.getByRole('button', { name: 'Step', exact: true }).click();
  await frame.locator('.react-flow__node[data-id=total]').click();
  await expect(frame.getByRole('region', { name: 'Inspector' })).toContainText('42');
  await expect(frame.getByRole('button', { name: /^(Library|Open|New)$/ })).toHaveCount(0);
  expect(await storage()).toEqual(before);

  const opened = context.waitForEvent('page');
  await frame.getByRole('link', { name: 'Open in Deltaboard' }).click();
  await expect(total(await opened)).toHaveText('42');
  await expectLibrary(await opened, ['My own work', 'A "counter" <b>']);
});

const MARKUP =
  '<img src=x class=injected onerror="window.ran=1"></style></title><script>window.ran=1</script>';

test.describe('even without the policy', () => {
  test.use({ bypassCSP: true });

  test('a stranger’s text stays text', async ({ page }) => {
    const source = `t${MARKUP}`;
    await visit(page, {
      title: MARKUP,
      description: `[a link](javascript:window.ran=1) ${MARKUP}`,
      notes: [{ text: MARKUP, at: [0, 200] }],
      nodes: [
        { id: source, op: 'table', columns: columns({ [MARKUP]: 'text' }) },
        { id: 'kept', op: 'filter', inputs: [source], where: `$1 <> '${MARKUP}!'` },
      ],
      ticks: [{ [source]: [[[MARKUP], 1]] }, { [source]: [[[`${MARKUP}?`], -1]] }],
    });
    const expectText = async (place: ReturnType<typeof region>) => {
      await expect(place).toContainText('<img src=x');
      await expect(page.locator('.injected, a[href^=javascript]')).toHaveCount(0);
    };
    await page.goto(await sharedLink(page));
    await expect(page).not.toHaveURL(/#/);
    await stepTimes(page, 1);
    await expectText(region(page, 'Timeline'));
    await selectNode(page, 'kept');
    await expectText(region(page, 'Inspector'));
    await stepTimes(page, 1);
    await button(page, 'Incrementalize').click();
    await button(page, 'Next rule').click({ clickCount: 2 });
    await expectText(region(page, 'Canvas'));
    await expectText(await openLibrary(page));
    expect(await page.evaluate(() => [window.ran, document.title])).toEqual([
      undefined,
      `${MARKUP} · Deltaboard`,
    ]);
  });
});

test('on any host the page runs only its own scripts and reaches no other host', async ({
  page,
  context,
  host,
  baseURL,
}) => {
  const addresses: string[] = [];
  context.on('request', (request) => addresses.push(request.url()));
  await page.addInitScript(() => {
    window.refused = [];
    addEventListener('securitypolicyviolation', ({ effectiveDirective }) =>
      window.refused.push(effectiveDirective),
    );
  });
  await arrive(page, host.address);
  await open(page, { nodes: COUNTER.nodes });
  await selectNode(page, 'total');
  await expect(page.locator('.katex').first()).toBeVisible();
  await button(page, 'New').click();
  await button(page, 'SQL').click();
  await expect(page.locator('.monaco-editor')).toBeVisible();
  expect(
    addresses.filter((address) => !address.replace(/^blob:/, '').startsWith(new URL(host.address).origin)),
  ).toEqual([]);
  expect(await page.evaluate(() => window.refused)).toEqual([]);

  // The other host is the one that the tests' app is served from.
  await page.evaluate(async (elsewhere) => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }));
    setTimeout('window.ran = 1');
    new Image().src = elsewhere;
    await fetch(elsewhere, { mode: 'no-cors' }).catch(() => undefined);
  }, baseURL!);
  await expect
    .poll(() => page.evaluate(() => [...new Set(window.refused)].sort()))
    .toEqual(['connect-src', 'img-src', 'script-src', 'script-src-elem']);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});
