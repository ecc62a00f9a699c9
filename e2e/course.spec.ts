import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { EXERCISES, LESSONS } from '../engine/test/teach/course-files.js';
import { arrive, expectCleanPicture, title } from './support/canvas.js';
import {
  answer,
  doTask,
  exercisePanel,
  expectStep,
  lessonPanel,
  shown,
  startFromList,
} from './support/course.js';
import { button, canvasNode, expectTick, openText, region, tickCell } from './support/panels.js';

test.beforeEach(({ page }) => arrive(page));

for (const [index, { name, steps }] of LESSONS.entries()) {
  test(`the lesson "${name}" can be completed`, async ({ page }) => {
    await startFromList(page, 'Lessons', index);
    for (const step of steps) {
      await expectStep(page, step);
      await expectCleanPicture(page, step.title);
      await doTask(page, step);
      if (step !== steps.at(-1)) await button(lessonPanel(page), 'Continue').click();
    }
    await button(page, 'Lessons').click();
    const items = region(page, 'Lessons').getByRole('listitem');
    await expect(items).toHaveCount(LESSONS.length);
    await expect(items.nth(index).getByRole('img', { name: 'Done' })).toBeVisible();
  });
}

test('a question keeps its answer out of sight, and the place is kept apart from the user’s work', async ({
  page,
}) => {
  const [first, second] = LESSONS[0].steps;
  const panel = lessonPanel(page);
  await title(page).fill('My own work');
  await startFromList(page, 'Lessons', 0);
  await expect(button(panel, 'Continue')).toBeDisabled();
  await button(panel, 'Do it for me').click();
  await expectTick(page, first.task.tick);
  await button(panel, 'Continue').click();

  await expectStep(page, second);
  await button(page, 'Step').click();
  await expect(page.getByText('Make your prediction first')).toBeVisible();
  await expectTick(page, second.tick);
  await expect(tickCell(page, 'takings', second.tick + 1)).toHaveText('');
  await answer(page, second.task, 'many');
  await expect(panel.getByRole('status')).toContainText('whole number');
  await answer(page, second.task, '1000');
  await expect(panel.getByRole('status')).toContainText(shown(second.task.otherwise));

  await page.reload();
  await expectStep(page, second);
  await button(panel, 'Back to my circuit').click();
  await expect(title(page)).toHaveValue('My own work');
  await expect(region(page, 'Palette')).toBeVisible();
  await startFromList(page, 'Lessons', 0);
  await expectStep(page, second);

  await button(page, 'New').click();
  await expect(panel).toBeHidden();
  await expect(canvasNode(page, 'takings')).toBeHidden();
});

test('a teacher’s lesson opens, and a malformed one is refused with the field at fault', async ({ page }) => {
  const lesson = { ...JSON.parse(LESSONS[1].file), title: '<b>Mine</b>' };
  const before = await title(page).inputValue();
  await openText(page, JSON.stringify({ ...lesson, steps: [{ ...lesson.steps[0], tick: 'two' }] }));
  await expect(page.getByRole('alert')).toContainText('steps[0].tick must be a whole number');
  await expect(title(page)).toHaveValue(before);

  await openText(page, JSON.stringify(lesson));
  await expect(lessonPanel(page).getByRole('heading', { level: 2 })).toHaveText('<b>Mine</b>');
  await doTask(page, lesson.steps[0]);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`lessons and exercises are accessible in ${colorScheme}`, async ({ page }) => {
    const expectAccessible = async (selector: string) =>
      expect((await new AxeBuilder({ page }).include(selector).analyze()).violations).toEqual([]);
    await page.emulateMedia({ colorScheme });
    await button(page, 'Lessons').click();
    await button(page, 'Make an exercise').click();
    await expect(button(page, 'Download the exercise')).toBeVisible();
    await expectAccessible('dialog[open] .dialog-body');
    await page.keyboard.press('Escape');

    const [step] = LESSONS[2].steps;
    await startFromList(page, 'Lessons', 2);
    await answer(page, step.task, step.task.mistakes[0].answer);
    await expectAccessible('.pane-lesson');
    await answer(page, step.task, step.task.answer);
    await expectAccessible('.pane-lesson');

    await startFromList(
      page,
      'Exercises',
      EXERCISES.findIndex(({ name }) => name === 'mend-join'),
    );
    await button(exercisePanel(page), 'Hint').click();
    await button(exercisePanel(page), 'Check').click();
    await expect(exercisePanel(page).getByRole('status')).toContainText('Expected');
    await expectAccessible('.pane-lesson');
  });
}
