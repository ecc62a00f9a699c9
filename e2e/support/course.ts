/** Lessons and exercises, as a learner takes them. Whatever is done comes from their files. */
import { expect, type Page } from '@playwright/test';
import { phrasesOf, spotOf } from '../../engine/src/teach/prose.js';
import {
  addRow,
  button,
  canvasNode,
  editEntry,
  expectTick,
  region,
  selectNode,
  stepTimes,
  tickCell,
  typeCode,
} from './panels.js';

export const lessonPanel = (page: Page) => page.getByRole('complementary', { name: 'Current lesson' });
export const exercisePanel = (page: Page) => page.getByRole('complementary', { name: 'Current exercise' });

/** A paragraph as the page has it, where raised and lowered signs are elements. */
export const shown = (paragraph: string) =>
  phrasesOf(paragraph)
    .map(({ text }) => text)
    .join('')
    .replaceAll('⁻¹', '−1')
    .replaceAll('₀', '0')
    .replaceAll('^Δ', 'Δ');

export async function startFromList(page: Page, list: 'Lessons' | 'Exercises', index: number) {
  await button(page, 'Lessons').click();
  await region(page, list).getByRole('listitem').nth(index).getByRole('button').click();
}

export async function answer(page: Page, { kind }, text: string) {
  const panel = lessonPanel(page);
  if (kind === 'predict') {
    await panel.getByRole('textbox', { name: 'Your prediction' }).fill(text.replaceAll('−', '-'));
    return page.keyboard.press('Enter');
  }
  const choices = panel.getByRole('group', { name: 'Choices' }).getByRole('button');
  await expect(choices.first()).toBeVisible();
  await choices.nth((await choices.allTextContents()).indexOf(shown(text))).click();
}

async function ask(page: Page, { tick, task }) {
  for (const mistake of task.mistakes.slice(0, 1)) {
    await answer(page, task, mistake.answer);
    await expect(lessonPanel(page).getByRole('status')).toContainText(shown(mistake.reason));
    await expectTick(page, tick);
  }
  await answer(page, task, task.answer);
  if (task.wire) await expectTick(page, spotOf(task.wire)!.time[0]);
}

async function enter(page: Page, { task }) {
  const [tick] = spotOf(task.wire)!.time;
  await button(lessonPanel(page), 'Check').click();
  await expect(lessonPanel(page).getByRole('status')).toContainText(shown(task.otherwise));
  const terms = [...task.answer.replaceAll('−', '-').matchAll(/([+-]\d+) \((.*?)\)(?= [+-]\d|$)/g)];
  if (terms.length === 0) {
    await tickCell(page, task.source, tick).click();
    await page.getByRole('textbox', { name: `${task.source} at tick ${tick}` }).fill(task.answer);
    await page.keyboard.press('Enter');
  } else {
    const editor = await editEntry(page, task.source, tick);
    for (const [, weight, row] of terms)
      await addRow(editor, [
        ...row.split(/, (?=(?:[^']*'[^']*')*[^']*$)/).map((cell) => cell.replace(/^'|'$/g, '')),
        weight,
      ]);
    await button(editor, 'Close the editor').click();
  }
  await button(lessonPanel(page), 'Check').click();
}

async function derive(page: Page) {
  await button(page, 'Incrementalize').click();
  const rules = region(page, 'Derivation').getByRole('listitem');
  await expect(rules.first()).toBeVisible();
  const isDone = () => lessonPanel(page).getByText('Done.').isVisible();
  for (let left = await rules.count(); left > 1 && !(await isDone()); left--)
    await button(page, 'Next rule').click();
}

async function runStatements(page: Page, { task }) {
  const buttons = lessonPanel(page).getByRole('list', { name: 'Statements' }).getByRole('button');
  for (const [place, { console, text, fails }] of task.statements.entries()) {
    await buttons.nth(place).click();
    const exchange = region(page, `Console ${console}`)
      .locator('.exchange:not(.running)', { hasText: text })
      .last();
    await expect(exchange).toHaveClass(fails ? 'exchange failed' : 'exchange');
  }
}

const TASKS = {
  console: runStatements,
  choose: ask,
  predict: ask,
  enter,
  derive,
  step: (page: Page, { tick, task }) => stepTimes(page, task.tick - tick),
};

export async function expectStep(page: Page, step) {
  await expect(lessonPanel(page).getByRole('heading', { level: 3 })).toHaveText(shown(step.title));
  await expectTick(page, step.tick);
}

/** A question is first answered with a typical mistake. */
export async function doTask(page: Page, step) {
  const status = lessonPanel(page).getByRole('status');
  if (step.task) {
    await expect(status).toBeEmpty();
    await TASKS[step.task.kind](page, step);
    await expect(status).toContainText(/Right\.|Done\./);
  }
  for (const paragraph of step.reveal ?? []) await expect(status).toContainText(shown(paragraph));
}

const NAMES = { h: 'Zero crossing' };
const FIELDS = { where: 'Condition', on: 'Condition', select: 'Select list' };

/** Edits the canvas from one list of nodes to another. A new node has the name that the page gives it. */
export async function redraw(page: Page, before, after) {
  const inspector = region(page, 'Inspector');
  const among = (nodes, id) => nodes.find((node) => node.id === id);
  for (const { id } of before.filter(({ id }) => !among(after, id))) {
    await selectNode(page, id);
    await page.keyboard.press('Delete');
    await expect(canvasNode(page, id)).toHaveCount(0);
  }
  for (const { id, op } of after.filter(({ id }) => !among(before, id))) {
    const tools = exercisePanel(page).getByRole('group', { name: 'Allowed operators' });
    await tools.getByRole('button', { name: new RegExp(`^${NAMES[op] ?? op}$`, 'i') }).click();
    await expect(canvasNode(page, id)).toBeVisible();
  }
  for (const node of after) {
    const old = among(before, node.id) ?? {};
    const differs = (field) => JSON.stringify(node[field]) !== JSON.stringify(old[field]);
    if (!Object.keys(node).some(differs)) continue;
    await canvasNode(page, node.id).focus();
    await page.keyboard.press('Enter');
    await expect(inspector.getByRole('textbox', { name: 'Name', exact: true })).toHaveValue(node.id);
    await inspector.getByRole('tab', { name: 'Wiring' }).click();
    if (differs('scope'))
      await inspector.getByRole('combobox', { name: 'Scope' }).selectOption({ label: node.scope });
    for (const [port, label] of node.inputs.entries())
      await inspector
        .getByRole('combobox', { name: /^Input/ })
        .nth(port)
        .selectOption({ label });
    if (differs('incremental')) {
      const marks = inspector.getByRole('group', { name: 'Incremental' }).getByRole('checkbox');
      for (const [i, clock] of [node.scope, 'tick'].filter(Boolean).entries())
        await marks.nth(i).setChecked(node.incremental.includes(clock));
    }
    for (const field of Object.keys(FIELDS).filter(differs)) await typeCode(page, FIELDS[field], node[field]);
  }
}

export async function predictTicks(page: Page, prediction: string[]) {
  for (const [tick, text] of prediction.entries())
    await exercisePanel(page)
      .getByRole('textbox', { name: `Prediction for tick ${tick}` })
      .fill(text);
}
