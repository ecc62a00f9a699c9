import { expect, test, type Page } from '@playwright/test';
import { EXERCISES } from '../engine/test/teach/course-files.js';
import { arrive } from './support/canvas.js';
import { exercisePanel, predictTicks, redraw, startFromList } from './support/course.js';
import { button, canvasNode, expectTick, exported, openText, region } from './support/panels.js';

const VERDICTS = { wrong: 'Not yet.', costly: 'Right, but over the budget.', right: 'Solved.' };

async function check(page: Page, grade: string) {
  const status = exercisePanel(page).getByRole('status');
  await button(exercisePanel(page), 'Check').click();
  await expect(status).toContainText(VERDICTS[grade]);
  if (grade === 'right') return;
  const tick = Number(/at tick (\d+)/.exec((await status.textContent())!)![1]);
  await expectTick(page, tick);
  return tick;
}

async function downloaded(page: Page, name: string) {
  const download = page.waitForEvent('download');
  await button(page, name).click();
  return Buffer.concat(await (await (await download).createReadStream()).toArray()).toString();
}

test.beforeEach(({ page }) => arrive(page));

for (const [index, { name, circuit, attempts }] of EXERCISES.entries()) {
  test(`the exercise "${name}" refuses a typical mistake, and can be solved`, async ({ page }) => {
    await startFromList(page, 'Exercises', index);
    await expect(canvasNode(page, circuit.nodes.at(-1).id)).toBeVisible();
    let drawn = circuit.nodes.filter(({ op }) => op !== 'table' && op !== 'input');
    for (const { grade, nodes, prediction } of attempts) {
      if (prediction) await predictTicks(page, prediction);
      else await redraw(page, drawn, (drawn = nodes));
      const tick = await check(page, grade);
      if (tick === undefined || prediction) continue;
      const { ticks } = await exported(page);
      expect(ticks).toHaveLength(tick + 1);
      expect(ticks).not.toEqual(circuit.ticks);
    }
    await button(page, 'Lessons').click();
    await expect(
      region(page, 'Exercises').getByRole('listitem').nth(index).getByRole('img', { name: 'Done' }),
    ).toBeVisible();
  });
}

test('a half-made answer outlasts a reload, and is what is handed in', async ({ page }) => {
  await startFromList(page, 'Exercises', 0);
  await predictTicks(page, ['4', '7']);
  await page.reload();
  await button(exercisePanel(page), 'Check').click();
  await expect(exercisePanel(page).getByRole('status')).toContainText('Tick 2: There is no prediction');
  await expectTick(page, -1);
  expect(JSON.parse(await downloaded(page, 'Save answer')).prediction).toEqual(['4', '7', '', '']);
});

test('a teacher turns the open circuit into an exercise, which a learner opens', async ({ page }) => {
  await button(page, 'Lessons').click();
  await button(page, 'Make an exercise').click();
  await page.getByRole('textbox', { name: 'Name of the exercise' }).fill('Homework');
  const file = await downloaded(page, 'Download the exercise');
  expect(JSON.parse(file)).toMatchObject({ kind: 'build', changes: true, budget: { rows: 1000 } });
  await page.keyboard.press('Escape');

  await openText(page, file, 'homework.exercise.json');
  await expect(exercisePanel(page)).toContainText('Homework');
  await expect(canvasNode(page, 'addressed')).toBeHidden();
  await button(exercisePanel(page), 'Check').click();
  await expect(exercisePanel(page).getByRole('status')).toContainText('Not finished.');
});
