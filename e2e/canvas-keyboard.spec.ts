import { expect, test } from '@playwright/test';
import {
  allNodes,
  arrive,
  expectCleanPicture,
  restingBox,
  savedNodes,
  selectedNodes,
  title,
  wire,
} from './support/canvas.js';
import { awaitEditor, command, giveName, pick, spoken } from './support/editor.js';
import { button, canvasNode, expectTick, exported, open, region } from './support/panels.js';

test.use({ reducedMotion: 'reduce' });

test('a running sum is drawn, wired, grouped and stepped by keys alone, and all of it is spoken', async ({
  page,
}) => {
  const press = (key: string) => page.keyboard.press(key);
  await arrive(page);
  await awaitEditor(page);
  await open(page, { nodes: [{ id: 's', op: 'input' }], ticks: [{ s: 2 }, { s: 3 }] });
  // What is done without a pause is spoken of as one, so each thing is heard out before the next.
  await expect(spoken(page)).toContainText('Opened an untitled circuit, of 1 node.');
  await command(page, 'Go to s');
  for (const [name, id] of [
    ['Plus', 'plus'],
    ['Delay', 'delay'],
    ['Output', 'output'],
  ]) {
    await command(page, `Add ${name}`);
    await expect(canvasNode(page, id)).toBeFocused();
    await expect(spoken(page)).toContainText(`Added ${name} ${id}.`);
  }
  await press('Shift+W');
  await pick(page, 'plus');
  await expect(spoken(page)).toContainText('Connected plus to output.');
  await expect(canvasNode(page, 'output')).toBeFocused();
  await press('Alt+ArrowLeft');
  await expect(canvasNode(page, 'plus')).toBeFocused();
  await press('w');
  await pick(page, 'delay');
  for (const source of ['s', 'delay']) {
    await press('Shift+W');
    await pick(page, source, new RegExp(`^${source} `));
  }
  await expect(canvasNode(page, 'plus')).toHaveAccessibleDescription(
    /reads s\..*reads delay\. Feeds delay, output/,
  );
  await press('.');
  await press('.');
  await expect(spoken(page)).toContainText(/Now at tick 1\. plus.*: 5\./);

  await press('e');
  await expect(wire(page, 's', 'plus')).toBeFocused();
  await expect(wire(page, 's', 'plus')).toHaveAccessibleDescription(/^Carries s to the input . of plus/);
  await press('e');
  await expect(wire(page, 'delay', 'plus')).toBeFocused();
  await press('Delete');
  await expect(spoken(page)).toContainText('Disconnected delay from plus. 1 problem');
  await press('ControlOrMeta+Z');
  await expect(spoken(page)).toContainText('No problems remain.');

  await command(page, 'Go to plus');
  await press('Tab');
  await press('Shift+Enter');
  await expect(selectedNodes(page)).toHaveCount(2);
  await press('g');
  await giveName(page, 'sum');
  await command(page, 'Go to output');
  await press('m');
  await pick(page, 'Subcircuit sum');
  expect(Object.keys((await exported(page)).subcircuits[0].nodes)).toEqual(['plus', 'delay', 'output']);
  expect((await savedNodes(page)).plus.inputs).toEqual(['s', 'delay']);
  await command(page, 'Fit to view');
  await expectCleanPicture(page);
});

test('keys go from panel to panel and open the menu, and the search finds examples and lists its keys', async ({
  page,
}) => {
  await arrive(page);
  await command(page, 'figure 1', 'Example: Figure 1');
  await expect(title(page)).toHaveValue(/^Figure 1/);
  await title(page).focus();
  await page.keyboard.press('F6');
  await expect(region(page, 'Palette').getByRole('searchbox')).toBeFocused();
  await page.keyboard.press('F6');
  await expect(selectedNodes(page)).toBeFocused();
  await page.keyboard.press('ContextMenu');
  await expect(page.getByRole('menuitem', { name: 'Cut' })).toBeFocused();
  await page.keyboard.press('Escape');
  await page.keyboard.press('i');
  await expect(region(page, 'Inspector').getByRole('textbox', { name: 'Name', exact: true })).toBeFocused();

  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.insertText('no such thing');
  await expect(page.getByRole('dialog')).toContainText('Nothing matches.');
  await page.keyboard.press('Escape');
  await command(page, 'Keys and gestures');
  await expect(page.getByRole('dialog')).toContainText(/Group into a subcircuitG/);
});

test('a presentation gives the page to the canvas, follows a remote, and puts the panels back', async ({
  page,
}) => {
  await arrive(page);
  await awaitEditor(page);
  const widthOf = async () => (await restingBox(allNodes(page).first())).width;
  const usual = await widthOf();
  await button(page, 'Present').click();
  await expect(button(page, 'Share')).toBeHidden();
  await expect(region(page, 'Inspector')).toBeHidden();
  await expect.poll(widthOf).toBeGreaterThan(1.3 * usual);
  await page.keyboard.press('PageDown');
  await expectTick(page, 2);
  await button(page, 'Incrementalize').click();
  const heading = region(page, 'Presentation').getByRole('heading');
  await expect(heading).toHaveText('0. The query');
  await page.keyboard.press('PageDown');
  await expect(heading).toHaveText(/^1\. /);
  await expectCleanPicture(page);
  await page.keyboard.press('PageUp');
  await expect(heading).toHaveText('0. The query');
  await page.keyboard.press('Escape');
  await expect(region(page, 'Derivation')).toBeVisible();
  await expect(button(page, 'Share')).toBeVisible();
});
