import { expect, test } from '@playwright/test';
import {
  allNodes,
  arrive,
  canvasPoint,
  drag,
  expectCleanPicture,
  input,
  middleOf,
  output,
  paletteEntry,
  pointOnWire,
  savedNodes,
  selectedNodes,
  wire,
} from './support/canvas.js';
import {
  addRow,
  button,
  canvasNode,
  editEntry,
  exported,
  openText,
  region,
  selectNode,
  typeCode,
  valueTable,
  visit,
} from './support/panels.js';

test.use({ reducedMotion: 'reduce' });

const ODD = 'a "b" <i>';
const SUMS = {
  nodes: [
    { id: '__proto__', op: 'input' },
    { id: ODD, op: 'input' },
    { id: 'sum', op: 'plus', inputs: ['__proto__', ODD] },
    { id: 'less', op: 'minus', inputs: ['sum', null] },
  ],
  ticks: JSON.parse('[{"__proto__":5}]'),
  layout: Object.fromEntries([
    ['__proto__', [0, 0]],
    [ODD, [0, 160]],
    ['sum', [260, 0]],
    ['less', [520, 160]],
  ]),
};

test('draw a join from an empty canvas, type rows, step, incrementalize, export and reopen it', async ({
  page,
}) => {
  await arrive(page);
  await button(page, 'New').click();
  await expect(allNodes(page)).toHaveCount(0);
  await paletteEntry(page, 'Table').click();
  await paletteEntry(page, 'Table').click();
  await drag(page, paletteEntry(page, 'Join'), await canvasPoint(page, 0.45, 0.3));
  await paletteEntry(page, 'Output').click();
  await drag(page, output(page, 'table'), input(page, 'join', 0));
  await drag(page, output(page, 'table2'), input(page, 'join', 1));
  await drag(page, output(page, 'join'), canvasNode(page, 'output'));
  await selectNode(page, 'join');
  await typeCode(page, 'Condition', 'l.id = r.id ');
  await typeCode(page, 'Select list', 'l.name AS who, r.name AS what ');
  for (const [id, tick, row] of [
    ['table', 0, ['1', 'Ada']],
    ['table2', 0, ['1', 'tea']],
    ['table2', 1, ['1', 'cake']],
  ] as const) {
    await addRow(await editEntry(page, id, tick), [...row]);
    await page.keyboard.press('Escape');
  }
  await button(page, 'Reset').click();
  await button(page, 'Step').click({ clickCount: 2 });
  await expect(page.locator('[data-wire=join]')).toHaveText(/2 rows|Ada, cake.*Ada, tea/);
  await expect(canvasNode(page, 'table2').getByTitle('Holds 2 rows')).toBeVisible();
  await expectCleanPicture(page);

  await button(page, 'Incrementalize').click();
  await expect(region(page, 'Palette')).toBeHidden();
  await expect(button(page, 'Next rule')).toBeEnabled();
  while (await button(page, 'Next rule').isEnabled()) await button(page, 'Next rule').click();
  await expect(page.getByRole('group', { name: /^Join / })).toHaveCount(3);
  await selectNode(page, 'output');
  await expect(page.locator('[data-wire=join]')).toHaveText(/^\+1( \(Ada, cake\))?$/);
  await expect(valueTable(page)).toContainText('cake');

  const file = await exported(page);
  expect(file.nodes.find(({ id }) => id === 'join').inputs).toEqual(['table', 'table2']);
  await button(page, 'New').click();
  await openText(page, JSON.stringify(file));
  await expect(allNodes(page)).toHaveCount(4);
  await button(page, 'Step').click();
  await expect(page.locator('[data-wire=join]')).toHaveText(/1 row|Ada, tea/);
  expect(await exported(page)).toEqual(file);
});

test('wires are drawn, moved by either end, swapped and deleted, and a sum grows ports', async ({ page }) => {
  await visit(page, SUMS);
  await expect(canvasNode(page, ODD)).toContainText(ODD);
  await drag(page, input(page, 'less', 1), output(page, ODD));
  await expect(wire(page, ODD, 'less')).toHaveCount(1);
  await drag(page, input(page, 'less', 0), input(page, 'less', 1));
  expect((await savedNodes(page)).less.inputs).toEqual([ODD, 'sum']);

  await drag(page, output(page, '__proto__'), canvasNode(page, 'sum'));
  await expect(wire(page, '__proto__', 'sum')).toHaveCount(2);
  await drag(page, await pointOnWire(wire(page, ODD, 'sum'), 1), await canvasPoint(page, 0.5, 0.9));
  expect((await savedNodes(page)).sum.inputs).toEqual(['__proto__', '__proto__']);

  const { x, y } = await pointOnWire(wire(page, 'sum', 'less'), 0.5);
  await page.mouse.click(x, y);
  await expect(region(page, 'Inspector').getByRole('textbox', { name: 'Name', exact: true })).toHaveValue(
    'sum',
  );
  const tail = await middleOf(output(page, 'sum'));
  await drag(page, { x: tail.x + 16, y: tail.y }, canvasNode(page, '__proto__'));
  const middle = await pointOnWire(wire(page, '__proto__', 'less'), 0.8);
  await page.mouse.click(middle.x, middle.y);
  await page.keyboard.press('Delete');
  await expect(allNodes(page)).toHaveCount(4);
  expect((await savedNodes(page)).less.inputs).toEqual([ODD, null]);

  await canvasNode(page, 'sum').click();
  await canvasNode(page, 'less').click({ modifiers: ['Shift'] });
  await page.keyboard.press('w');
  await expect(wire(page, 'sum', 'less')).toHaveCount(1);
});

test('a drag is one undo step, and wires and nodes make way for each other', async ({ page }) => {
  await visit(page, SUMS);
  const before = await exported(page);
  await drag(page, canvasNode(page, 'less'), await pointOnWire(wire(page, '__proto__', 'sum'), 0.5));
  await expectCleanPicture(page);
  await drag(page, canvasNode(page, ODD), canvasNode(page, 'sum'));
  await expectCleanPicture(page);
  const after = await exported(page);
  expect(after.layout).not.toEqual(before.layout);

  await page.keyboard.press('ControlOrMeta+Z');
  await button(page, 'Undo').click();
  expect(await exported(page)).toEqual(before);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await button(page, 'Redo').click();
  expect(await exported(page)).toEqual(after);

  await button(page, 'Lay out').click();
  await expect.poll(async () => (await exported(page)).layout).not.toEqual(after.layout);
  await expectCleanPicture(page);
  await button(page, 'Undo').click();
  expect(await exported(page)).toEqual(after);
});

test('select by box, shift and all; duplicate, cut, and paste into another tab with the ticks', async ({
  page,
  context,
}) => {
  await visit(page, SUMS);
  await page.keyboard.down('Shift');
  await drag(page, await canvasPoint(page, 0.04, 0.05), await canvasPoint(page, 0.3, 0.85));
  await page.keyboard.up('Shift');
  await expect(selectedNodes(page)).toHaveCount(2);
  await canvasNode(page, 'sum').click({ modifiers: ['Shift'] });
  await page.keyboard.press('ControlOrMeta+D');
  expect((await savedNodes(page)).sum2.inputs).toEqual(['__proto__2', `${ODD}2`]);
  await expectCleanPicture(page);

  await canvasNode(page, 'less').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await expect(selectedNodes(page)).toHaveCount(6);
  await page.keyboard.press('ControlOrMeta+X');
  await expect(allNodes(page)).toHaveCount(0);

  const other = await context.newPage();
  await other.goto('./');
  await button(other, 'New').click();
  await other.keyboard.press('ControlOrMeta+V');
  await expect(allNodes(other)).toHaveCount(6);
  expect(JSON.stringify((await exported(other)).ticks)).toBe('[{"__proto__":5,"__proto__2":5}]');
});

test('scopes are made around a selection, nest, take and release nodes, and move with their contents', async ({
  page,
}) => {
  await visit(page, SUMS);
  const frameTitle = (id: string) => canvasNode(page, id).getByText('Scope', { exact: true });
  await canvasNode(page, 'sum').click();
  await page.keyboard.press('ControlOrMeta+G');
  await drag(page, canvasNode(page, 'less'), canvasNode(page, 'sum'));
  await page.keyboard.press('ControlOrMeta+G');
  await page.keyboard.press('f');
  expect(await savedNodes(page)).toMatchObject({
    sum: { scope: 'loop' },
    loop2: { scope: 'loop' },
    less: { scope: 'loop2' },
  });
  await expectCleanPicture(page);

  const inner = await middleOf(frameTitle('loop2'));
  await drag(page, paletteEntry(page, 'Filter'), inner);
  await page.keyboard.press('f');
  const before = await exported(page);
  expect(before.nodes.at(-1)).toMatchObject({ id: 'filter', scope: 'loop2' });
  const grip = await middleOf(frameTitle('loop'));
  await drag(page, grip, { x: grip.x + 60, y: grip.y + 30 });
  const { layout } = await exported(page);
  const shift = (id: string) => layout[id].map((value, axis) => value - before.layout[id][axis]);
  expect(shift('loop')[0]).toBeGreaterThan(0);
  expect(['sum', 'less', 'filter'].map(shift)).toEqual(Array(3).fill(shift('loop')));

  await drag(page, canvasNode(page, 'filter'), await canvasPoint(page, 0.08, 0.88));
  expect((await savedNodes(page)).filter.scope).toBeUndefined();
  await frameTitle('loop2').click();
  await page.keyboard.press('ControlOrMeta+Shift+G');
  expect((await savedNodes(page)).less.scope).toBe('loop');
  await frameTitle('loop').click();
  await page.keyboard.press('Delete');
  await expect(allNodes(page)).toHaveCount(3);
  expect(JSON.stringify(await exported(page))).not.toMatch(/loop|sum|less/);
});

test('a frame from the palette can be resized, and arrow keys nudge a node in one undo step', async ({
  page,
}) => {
  await visit(page, SUMS);
  await canvasNode(page, 'sum').press('Enter');
  for (const key of ['ArrowDown', 'ArrowDown', 'Shift+ArrowRight']) await page.keyboard.press(key);
  expect((await exported(page)).layout.sum).toEqual([276, 8]);
  await button(page, 'Undo').click();
  expect((await exported(page)).layout.sum).toEqual([260, 0]);

  await paletteEntry(page, 'Scope').click();
  await page.keyboard.press('f');
  const before = (await exported(page)).layout.loop;
  const corner = await middleOf(canvasNode(page, 'loop').locator('.handle.bottom.right'));
  await drag(page, corner, { x: corner.x - 60, y: corner.y - 30 });
  const [, , width, height] = (await exported(page)).layout.loop;
  expect([width < before[2], height < before[3]]).toEqual([true, true]);
  await paletteEntry(page, 'Delay').click();
  expect((await savedNodes(page)).delay.scope).toBe('loop');
});

test('the palette finds operators, and a problem is mended from its node', async ({ page }) => {
  await visit(page, {
    nodes: [
      { id: 's', op: 'input' },
      { id: 'sum', op: 'plus', inputs: ['s', 'sum'] },
    ],
  });
  await expect(canvasNode(page, 'sum')).toContainText('no delay');
  await canvasNode(page, 'sum').getByRole('button').click();
  await expect(page.getByRole('group', { name: /^Delay / })).toBeVisible();
  await expect(canvasNode(page, 'sum')).not.toContainText('no delay');

  await page.keyboard.press('/');
  await page.keyboard.type('integ');
  await expect(paletteEntry(page, 'Filter')).toBeHidden();
  await page.keyboard.press('Enter');
  await expect(canvasNode(page, 'integrate')).toBeVisible();
  await expectCleanPicture(page);
});
