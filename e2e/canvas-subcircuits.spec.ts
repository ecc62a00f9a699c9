import { expect, test, type Page } from '@playwright/test';
import {
  allNodes,
  arrive,
  canvasPoint,
  drag,
  expectCleanPicture,
  input,
  output,
  paletteEntry,
  savedNodes,
  wire,
} from './support/canvas.js';
import { awaitEditor, command, giveName } from './support/editor.js';
import {
  button,
  canvasNode,
  exported,
  exportedText,
  openText,
  region,
  selectNode,
  stepTimes,
  typeCode,
  visit,
} from './support/panels.js';

test.use({ reducedMotion: 'reduce' });

/** 2s − z⁻¹s. */
const DIFFERENCE = {
  nodes: [
    { id: 's', op: 'input' },
    { id: 'twice', op: 'apply', inputs: ['s'], expression: '2 * x' },
    { id: 'last', op: 'delay', inputs: ['s'] },
    { id: 'less', op: 'minus', inputs: ['twice', 'last'] },
    { id: 'result', op: 'output', inputs: ['less'] },
  ],
  ticks: [{ s: 1 }, { s: 4 }],
  layout: { s: [0, 60], twice: [180, 0], last: [180, 120], less: [340, 60], result: [540, 60] },
};
const NAME = 'a "b" <i>';

const value = (page: Page, id: string) => page.locator(`[data-wire=${id}]`);

async function groupNodes(page: Page, ids: string[], name: string) {
  await awaitEditor(page);
  await canvasNode(page, ids[0]).click();
  for (const id of ids.slice(1)) await canvasNode(page, id).click({ modifiers: ['Shift'] });
  await button(region(page, 'Inspector'), 'Group into a subcircuit').click();
  await giveName(page, name);
}

test('a subcircuit is made, collapsed, reused, looked into while it runs, kept in step and ungrouped', async ({
  page,
}) => {
  await visit(page, DIFFERENCE);
  await groupNodes(page, ['twice', 'last', 'less'], NAME);
  const inspector = region(page, 'Inspector');
  await button(inspector, 'Collapse').click();
  await expect(allNodes(page)).toHaveCount(3);
  await expect(wire(page, 's', NAME)).toHaveCount(1);

  const copy = `${NAME}2`;
  await drag(page, paletteEntry(page, NAME), await canvasPoint(page, 0.6, 0.8));
  await expect(canvasNode(page, copy)).toContainText('is open');
  await drag(page, output(page, NAME), input(page, copy));
  await drag(page, output(page, copy), canvasNode(page, 'result'));
  await button(page, 'Lay out').click();
  await stepTimes(page, 2);
  await expect(value(page, 'less')).toHaveText('7');
  await expect(value(page, 'less2')).toHaveText('12');
  await expectCleanPicture(page);

  await canvasNode(page, copy).dblclick();
  await expect(value(page, 'twice2')).toHaveText('14');
  await expectCleanPicture(page);
  await selectNode(page, 'twice2');
  await typeCode(page, 'Function', '3 * x ');
  await expect(value(page, 'less2')).toHaveText('19');
  await expect(page.getByRole('img', { name: 'Its copies differ' })).toHaveCount(2);
  await canvasNode(page, copy).getByText(NAME).click();
  await button(inspector, 'Update the other copies').click();
  await expect(value(page, 'less2')).toHaveText('30');
  await expect(inspector).toContainText('They are all alike');
  await button(page, 'Undo').click();
  await expect(value(page, 'less2')).toHaveText('19');

  const text = await exportedText(page);
  await button(page, 'New').click();
  await openText(page, text);
  await expect(allNodes(page)).toHaveCount(7);
  expect(await exportedText(page)).toBe(text);
  await canvasNode(page, NAME).click();
  await button(inspector, 'Ungroup').click();
  await expect(allNodes(page)).toHaveCount(9);
  await expectCleanPicture(page);
  expect((await exported(page)).subcircuits).toHaveLength(1);
});

test('a collapsed subcircuit is moved, put in a scope, cut and pasted whole; nodes are dragged out of an open one', async ({
  page,
}) => {
  await visit(page, DIFFERENCE);
  await groupNodes(page, ['twice', 'last', 'less'], 'D');
  await drag(page, canvasNode(page, 'last'), await canvasPoint(page, 0.1, 0.85));
  expect((await exported(page)).subcircuits[0].nodes).toEqual({ twice: 'twice', less: 'less' });
  await button(page, 'Undo').click();
  await button(page, 'Collapse D').click();
  await drag(page, canvasNode(page, 'D'), await canvasPoint(page, 0.5, 0.8));
  const { layout } = await exported(page);
  expect(layout.twice[1]).toBeGreaterThan(layout.s[1]);
  expect(layout.last[1] - layout.twice[1]).toBe(120);

  await canvasNode(page, 'D').click();
  await page.keyboard.press('ControlOrMeta+G');
  expect(await savedNodes(page)).toMatchObject({ twice: { scope: 'loop' }, less: { scope: 'loop' } });
  await page.keyboard.press('ControlOrMeta+X');
  await expect(allNodes(page)).toHaveCount(2);
  expect((await exported(page)).subcircuits).toBeUndefined();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(canvasNode(page, 'D')).toHaveAccessibleDescription(
    /Collapsed.*input is not connected.*In Scope loop/,
  );
});

test('a derivation works inside a subcircuit, and its result keeps it and the notes', async ({ page }) => {
  await arrive(page);
  await groupNodes(page, ['large', 'addressed'], 'query');
  await button(page, 'Collapse query').click();
  await command(page, 'Add a note');
  await page.getByLabel('Text of the note').fill('Q');
  await button(page, 'Incrementalize').click();
  await expect(canvasNode(page, 'large')).toBeVisible();
  await region(page, 'Derivation')
    .getByRole('button', { name: /Bilinear/ })
    .click();
  await expect(page.getByRole('group', { name: /^Join / })).toHaveCount(3);
  await expectCleanPicture(page);
  await button(page, 'Use as the circuit').click();
  const { nodes, subcircuits, notes } = await exported(page);
  expect(Object.keys(subcircuits[0].nodes)).toHaveLength(nodes.length - 3);
  expect(notes).toHaveLength(1);
});

test('a note is written, moved, saved as text and removed, each in one undo step', async ({ page }) => {
  const text = '<img src=x onerror="document.title=1">\n**two**';
  await visit(page, DIFFERENCE);
  await button(page, 'Add a note').click();
  await expect(page.getByLabel('Text of the note')).toBeFocused();
  await page.keyboard.type(text);
  await page.keyboard.press('Escape');
  const note = page.getByRole('group', { name: /^Note: / });
  await expect(note).toBeFocused();
  await expect(note).toContainText('**two**');
  await expect(note.locator('img')).toHaveCount(0);
  const [written] = (await exported(page)).notes;
  expect(written.text).toBe(text);

  await drag(page, note, await canvasPoint(page, 0.2, 0.15));
  expect((await exported(page)).notes[0].at).not.toEqual(written.at);
  await note.press('Delete');
  await expect(note).toHaveCount(0);
  await button(page, 'Undo').click({ clickCount: 2 });
  expect((await exported(page)).notes).toEqual([written]);
  await button(page, 'Undo').click();
  await expect(note).toHaveCount(0);

  await button(page, 'Add a note').click();
  await page.getByLabel('Text of the note').press('Escape');
  expect((await exported(page)).notes).toBeUndefined();
});
