import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import {
  button,
  cellsOf,
  chooseCsv,
  columns,
  editEntry,
  expectTick,
  region,
  selectNode,
  stepTimes,
  valueTable,
  visit,
} from './support/panels.js';

const ROUTES = 'public/data/flights-airport.csv';
const BOTH_CLOCKS = { scope: 'loop', incremental: ['loop', 'tick'] };

const REACHABILITY = [
  { id: 'routes', op: 'table', columns: columns({ id: 'integer' }), incremental: ['tick'] },
  { id: 'busy', op: 'filter', inputs: ['routes'], where: 'count > 1500' },
  { id: 'legs', op: 'map', inputs: ['busy'], select: 'origin, destination' },
  { id: 'loop', op: 'scope' },
  { id: 'e', op: 'enter', inputs: ['legs'], scope: 'loop' },
  {
    id: 'longer',
    op: 'join',
    inputs: ['e', 'previous'],
    on: 'l.destination = r.origin',
    select: 'l.origin, r.destination',
    ...BOTH_CLOCKS,
  },
  { id: 'all', op: 'plus', inputs: ['e', 'longer'], scope: 'loop' },
  { id: 'paths', op: 'distinct', inputs: ['all'], ...BOTH_CLOCKS },
  { id: 'previous', op: 'delay', inputs: ['paths'], scope: 'loop' },
  { id: 'total', op: 'leave', inputs: ['paths'], scope: 'loop' },
  { id: 'reach', op: 'output', inputs: ['total'] },
];

/** For each pair "FROM TO" that is joined, the fewest stops on the way: a breadth-first search from every airport. */
function stopsBetween(legs: string[][]) {
  const onward = new Map<string, string[]>();
  for (const [from, to] of legs) onward.set(from, [...(onward.get(from) ?? []), to]);
  const stops = new Map<string, number>();
  for (const [start, first] of onward) {
    const reached = new Map(first.map((to) => [to, 0]));
    for (const [airport, count] of reached) {
      stops.set(`${start} ${airport}`, count);
      for (const to of onward.get(airport) ?? []) if (!reached.has(to)) reached.set(to, count + 1);
    }
  }
  return stops;
}

const grouped = (count: number) => count.toLocaleString('en-US');

test('closing Atlanta on the real routes loses the pairs that a breadth-first search loses', async ({
  page,
}) => {
  const routes = readFileSync(ROUTES, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
  const busy = routes.filter(([, , flights]) => Number(flights) > 1500);
  const before = stopsBetween(busy);
  const after = stopsBetween(busy.filter((route) => !route.includes('ATL')));
  const lost = [...before.keys()].filter((pair) => !after.has(pair)).sort();

  await visit(page, { nodes: REACHABILITY });
  const inspector = region(page, 'Inspector');
  const dialog = await chooseCsv(page, region(page, 'Timeline'), { path: ROUTES });
  await dialog.getByRole('radio', { name: /^Take the file’s columns/ }).check();
  await button(dialog, `Load ${grouped(routes.length)} rows`).click();
  const editor = await editEntry(page, 'routes', 1);
  await editor.getByRole('searchbox', { name: 'Find held rows' }).fill('ATL');
  await button(editor, `Delete ${routes.filter((route) => route.includes('ATL')).length} matching`).click();
  await expect(editor).toContainText('0 matching rows');
  await button(editor, 'Close the editor').click();

  await selectNode(page, 'reach');
  await stepTimes(page, 1);
  await expect(inspector).toContainText(`At tick 0: ${grouped(before.size)} gained, 0 lost`);
  await stepTimes(page, 1);
  await expectTick(page, 1);
  await expect(inspector).toContainText(`At tick 1: 0 gained, ${grouped(lost.length)} lost`);

  // The diff lists the lost pairs first. Its two ends are read, which takes scrolling.
  const lostRows = lost.map((pair) => [...pair.split(' '), '+1', '−1', '0']);
  await expect
    .poll(async () => (await cellsOf(valueTable(page))).slice(0, 10))
    .toEqual(lostRows.slice(0, 10));
  await valueTable(page).hover({ position: { x: 20, y: 60 } });
  const { height } = (await valueTable(page).getByRole('row').nth(1).boundingBox())!;
  await page.mouse.wheel(0, (lost.length - 5) * height);
  await expect(
    valueTable(page)
      .locator(`[aria-rowindex="${lost.length + 1}"]`)
      .getByRole('cell'),
  ).toHaveText(lostRows.at(-1)!);
  await expect(
    valueTable(page)
      .locator(`[aria-rowindex="${lost.length + 2}"]`)
      .getByRole('cell')
      .nth(3),
  ).toHaveText('0');

  // A pair with n stops is found at iteration n, so tick 1 retracts it there, and finds it again later if it can.
  const foundAt = (
    stops: Map<string, number>,
    others: Map<string, number>,
    iteration: number,
    word: string,
  ) =>
    [...stops].filter(
      ([pair, count]) => count === iteration && others.get(pair) !== count && pair.includes(word),
    ).length;
  const expectedRow = (now: Map<string, number>, past: Map<string, number>, word: string) =>
    [0, 1, 2, 3].map((iteration) => {
      const [gained, gone] = [foundAt(now, past, iteration, word), foundAt(past, now, iteration, word)];
      return [gained && `+${grouped(gained)}`, gone && `−${grouped(gone)}`].filter(Boolean).join(' ') || '∅';
    });
  await selectNode(page, 'paths');
  const matrix = region(page, 'Matrix');
  const firstIterations = async () =>
    (await cellsOf(matrix.getByRole('grid'))).map((row) =>
      row.slice(0, 4).map((cell) => cell!.replace(/ rows?$/, '')),
    );
  for (const word of ['', 'ATL']) {
    await matrix.getByRole('searchbox').fill(word);
    await expect
      .poll(firstIterations)
      .toEqual([expectedRow(before, new Map(), word), expectedRow(after, before, word)]);
  }

  const [pair, stops] = [...before].find(([each, count]) => count === 2 && each.startsWith('ATL'))!;
  await matrix.getByRole('row').last().getByRole('gridcell').nth(stops).click();
  await inspector.getByRole('searchbox', { name: 'Find rows' }).fill(pair);
  await expect.poll(() => cellsOf(valueTable(page))).toContainEqual([...pair.split(' '), '+1', '−1', '0']);
});
