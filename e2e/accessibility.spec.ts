import { AxeBuilder } from '@axe-core/playwright';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { allNodes, arrive, title } from './support/canvas.js';
import { command, giveName } from './support/editor.js';
import { sharedLink } from './support/library.js';
import { button, canvasNode, editEntry, openText, region, selectNode, valueTable } from './support/panels.js';

test.use({ reducedMotion: 'reduce' });

/** axe finds nothing serious in this part of the page. Only colours differ in the dark, so only they are checked twice. */
async function audit(page: Page, part = 'html') {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page })
      .setLegacyMode()
      .include(part)
      .options({ resultTypes: ['violations'] });
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    const faults = (await axe.analyze()).violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.slice(0, 3).map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
      );
    expect.soft(faults, `${part}, ${colorScheme}`).toEqual([]);
  }
}

const dialog = (page: Page) => page.getByRole('dialog');

async function auditDialog(page: Page, content: Locator) {
  await expect(content.first()).toBeVisible();
  await audit(page, 'dialog[open]');
}

async function auditAndClose(page: Page, content: Locator) {
  await auditDialog(page, content);
  await button(dialog(page), 'Close').click();
}

test('the workspace, the inspector’s tabs, the timeline’s editor, tracing and the cost chart', async ({
  page,
}) => {
  await arrive(page);
  await expect(valueTable(page)).toContainText('Oslo');
  await audit(page);
  await selectNode(page, 'orders');
  for (const name of ['State', 'Wiring']) {
    await page.getByRole('tab', { name }).click();
    await audit(page, '.pane-inspector');
  }
  await expect(await editEntry(page, 'orders', 1)).toBeVisible();
  await audit(page, '[role=dialog]');
  await page.keyboard.press('Escape');

  await selectNode(page, 'addressed');
  await page.getByRole('tab', { name: 'Value' }).click();
  await valueTable(page).getByRole('row', { name: /Oslo/ }).click();
  await expect(region(page, 'Why').getByRole('table').first()).toBeVisible();
  await audit(page, '.workspace');
  await command(page, 'Node by node');
  await expect(region(page, 'Node by node')).toContainText('emits');
  await audit(page, '.pane-canvas');
  await command(page, 'Cost chart');
  await auditDialog(page, dialog(page).locator('svg text'));
});

test('subcircuits, notes, problems, the menu, the search, the keys and the presentation', async ({
  page,
}) => {
  await arrive(page);
  await command(page, 'Go to large');
  await canvasNode(page, 'addressed').click({ modifiers: ['Shift'] });
  await page.keyboard.press('g');
  await auditDialog(page, dialog(page).getByRole('textbox'));
  await giveName(page, 'query');
  await command(page, 'Add query');
  await command(page, 'Add a note');
  await page.getByLabel('Text of the note').fill('A note');
  await canvasNode(page, 'query2').click({ button: 'right' });
  await expect(canvasNode(page, 'query2')).toContainText('is open');
  await audit(page);
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+K');
  await auditAndClose(page, dialog(page).getByRole('option'));
  await command(page, 'Keys and gestures');
  await auditAndClose(page, dialog(page).locator('kbd'));
  await button(page, 'Undo').click({ clickCount: 2 });
  await command(page, 'Present');
  await button(page, 'Incrementalize').click();
  await expect(region(page, 'Presentation').locator('.katex')).toBeVisible();
  await audit(page);
});

test('the matrix, the derivation and laws by hand', async ({ page }) => {
  await arrive(page);
  await command(page, 'closure-naive', 'Example');
  await expect(region(page, 'Matrix').getByRole('gridcell').first()).toBeVisible();
  await audit(page, '.workspace');
  await button(page, 'Incrementalize').click();
  await button(page, 'Next rule').click({ clickCount: 2 });
  await expect(region(page, 'Derivation').locator('.katex').first()).toBeVisible();
  await audit(page, '.workspace');
  await button(page, 'By hand').click();
  await command(page, 'Go to reach');
  await expect(page.getByRole('group', { name: 'Laws by hand' })).toContainText('reach');
  await audit(page, '.pane-derivation');
});

test('the SQL and Datalog editors', async ({ page }) => {
  await arrive(page);
  await openText(
    page,
    "CREATE TABLE t (a int); -- a comment\nCREATE VIEW v AS SELECT a + 1, 'x' AS b FROM t;",
    'view.sql',
  );
  await expect(page.locator('.view-line').first()).toContainText('CREATE');
  await audit(page, '.pane-sql');
  await openText(page, '.decl a(x: number) // a comment\n.output a\na(1). a(y) :- b(y).', 'faulty.dl');
  await expect(page.locator('.view-line').first()).toContainText('.decl');
  await audit(page, '.pane-sql');
});

test('the consoles and the optimizer', async ({ page }) => {
  await arrive(page);
  await command(page, 'Two consoles', 'Example');
  const console = region(page, 'Console A');
  await console.getByRole('textbox').fill('TABLE accounts; TABLE nothing');
  await page.keyboard.press('Enter');
  await expect(console.locator('.failed')).toBeVisible();
  await audit(page, '.workspace');
  await button(page, 'Incrementalize').click();
  await button(page, 'Optimize').click();
  await region(page, 'Derivation').getByLabel('Share indexes').check();
  await audit(page, '.pane-derivation');
});

test('examples, data in and out, the library, sharing, messages and an embedded circuit', async ({
  page,
}) => {
  await arrive(page);
  await title(page).fill('Mine');
  await button(page, 'Examples').click();
  await auditAndClose(page, dialog(page).locator('.thumbnail'));
  await openText(page, 'town,founded\nBern,1191\nChur,\n', 'towns.csv');
  await auditAndClose(page, dialog(page).getByText('Chur'));
  await command(page, 'Export as');
  for (const [name, content] of [
    ['Picture', 'img'],
    ['SQL', 'text=CREATE'],
    ['Data', 'text=Oslo'],
  ]) {
    await dialog(page).getByRole('tab', { name }).click();
    await auditDialog(page, dialog(page).locator(content));
  }
  await button(dialog(page), 'Close').click();
  await command(page, 'Library');
  await auditAndClose(page, dialog(page).getByText('Mine'));
  await command(page, 'Share');
  await auditAndClose(page, dialog(page).getByRole('textbox'));
  await openText(page, '{');
  await expect(page.locator('.toast.error')).toBeVisible();
  await audit(page, '.toasts');

  const html = await sharedLink(page, 'HTML to embed');
  await page.goto('about:blank');
  await page.goto(/src="([^"]*)"/.exec(html)![1].replaceAll('&amp;', '&'));
  await expect(allNodes(page).first()).toBeVisible();
  await audit(page);
});

test('the course, a lesson, each kind of exercise and the making of one', async ({ page }) => {
  await arrive(page);
  await command(page, 'Make an exercise');
  await auditAndClose(page, dialog(page).getByRole('textbox'));
  await command(page, 'Lessons');
  const lessons = region(page, 'Lessons').getByRole('button');
  await auditDialog(page, lessons);
  await lessons.nth(2).click();
  await expect(page.locator('.pane-lesson h3')).toBeVisible();
  await audit(page, '.workspace');
  for (const kind of [/build/i, /mend/i, /predict/i]) {
    await command(page, 'Lessons');
    await region(page, 'Exercises')
      .getByRole('button')
      .filter({ has: page.locator('.hint', { hasText: kind }) })
      .first()
      .click();
    await button(page.locator('.pane-lesson'), 'Check').click();
    await expect(page.locator('.pane-lesson').getByRole('status')).toContainText(/Not (yet|finished)/);
    await audit(page, '.pane-lesson');
  }
});
