import { expect, test, type Locator, type Page } from '@playwright/test';
import { expectCleanPicture } from './support/canvas.js';
import { button, canvasNode, expectCells, expectTick, region } from './support/panels.js';

async function openConsoles(page: Page) {
  await page.goto('./');
  await button(page, 'Examples').click();
  await button(page.getByRole('dialog'), 'Two consoles and a lost update').click();
  await expectTick(page, 0);
  return [region(page, 'Console A'), region(page, 'Console B')];
}

async function type(console: Locator, text: string) {
  await console.getByRole('textbox', { name: 'Statement' }).fill(text);
  await button(console, 'Run the statement').click();
}

/** Gives the answer, once it has the message. */
async function ask(console: Locator, text: string, message: string | RegExp) {
  await type(console, text);
  const answer = console.locator('.exchange:not(.running)').filter({ hasText: text }).last();
  await expect(answer.locator('p')).toHaveText(message);
  return answer;
}

test('a transaction that is overtaken runs again, and no update is lost', async ({ page }) => {
  const [a, b] = await openConsoles(page);
  await ask(a, 'BEGIN', 'BEGIN, reading at tick 0');
  await ask(a, 'UPDATE accounts SET balance = balance + 10', 'UPDATE 2');
  await expect(a).toContainText('in a transaction since tick 0');
  await ask(b, 'UPDATE accounts SET balance = balance * 2', 'UPDATE 2 as tick 1');
  await ask(a, 'COMMIT', /^COMMIT as tick 2.*ran again/);
  await expectTick(page, 2);
  await expectCells(await ask(b, 'SELECT * FROM accounts ORDER BY name', 'SELECT 2'), [
    ['ada', '210'],
    ['bo', '110'],
  ]);
  await expectCells(await ask(a, 'TABLE total AS OF 1', 'SELECT 1 at tick 1'), [['300']]);
});

test('a view joins the canvas, reports its changes to a subscriber, and is dropped', async ({ page }) => {
  const [a, b] = await openConsoles(page);
  await ask(a, 'CREATE VIEW rich AS SELECT name FROM accounts WHERE balance > 80', 'CREATE VIEW');
  await expect(canvasNode(page, 'rich')).toBeVisible();
  await expectCleanPicture(page, 'with a new view');
  await expectCells(await ask(b, 'SUBSCRIBE rich', 'up to tick 0'), [['0', '1', 'ada']]);
  await ask(a, 'UPDATE accounts SET balance = 150 - balance', 'UPDATE 2 as tick 1');
  await expectCells(b.locator('.exchange').last(), [
    ['1', '-1', 'ada'],
    ['1', '1', 'bo'],
  ]);
  await button(b, 'Cancel').click();
  await expect(b).toContainText('The subscription has ended');
  await ask(a, 'DROP VIEW rich', 'DROP VIEW');
  await expect(canvasNode(page, 'rich')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(canvasNode(page, 'rich')).toBeVisible();
});

test('a statement that fails or is cancelled changes nothing, and the console goes on', async ({ page }) => {
  const [a] = await openConsoles(page);
  await ask(a, 'UPDATE accounts SET balance = balance - 60', /^ERROR: .*check constraint/);
  await ask(a, 'TABLE accounts AS OF 7', /^ERROR: tick 7 cannot be read/);
  await type(
    a,
    `UPDATE accounts SET balance = (SELECT count(*) FROM generate_series(1, 2500) x, generate_series(1, 2500) y
     WHERE md5((x * y)::text) < '8')`,
  );
  await button(a, 'Cancel').click();
  await expect(a.locator('.exchange.failed').last()).toContainText('cancelled: nothing was changed');
  await expectCells(await ask(a, 'TABLE total', 'SELECT 1'), [['150']]);
  await expectTick(page, 0);

  const prompt = a.getByRole('textbox', { name: 'Statement' });
  await prompt.press('ArrowUp');
  await expect(prompt).toHaveValue('TABLE total');
});
