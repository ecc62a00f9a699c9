/** A quick run of the random scripts. `npm run fuzz:sql` makes a long one, and shrinks what it finds. */
import { expect, test } from 'vitest';
import { usePostgres } from '../../support/postgres.js';
import { Campaign } from './random/campaign.js';
import { Chooser } from './random/chooser.js';
import { printScript, randomScript } from './random/script.js';
import { shrink } from './random/shrink.js';

const postgres = usePostgres();
const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);

test('random views equal PostgreSQL after every tick, and most have rows that change', async () => {
  const campaign = new Campaign();
  for (const seed of SEEDS) expect(await campaign.run(postgres, seed)).toEqual([]);
  const { agreed, inhabited, changing } = campaign.counts;
  expect(inhabited / agreed).toBeGreaterThan(0.7);
  expect(changing / agreed).toBeGreaterThan(0.5);
}, 600_000);

test('the quick run reaches the whole language', () => {
  const text = SEEDS.map((seed) => printScript(randomScript(new Chooser(seed)))).join('\n');
  const constructs =
    `LEFT JOIN, RIGHT JOIN, FULL JOIN, CROSS JOIN, NATURAL, USING, LATERAL, GROUP BY, HAVING, SELECT DISTINCT,
    (DISTINCT, FILTER, WITHIN GROUP, UNION (, UNION ALL, EXCEPT (, EXCEPT ALL, INTERSECT (, INTERSECT ALL, (VALUES, LIMIT, OFFSET,
    WITH TIES, (EXISTS, NOT EXISTS, IN (SELECT, NOT IN (SELECT, ANY (SELECT, ALL (SELECT, unnest, generate_series, JSON_TABLE,
    WITH w, WITH RECURSIVE, ROWS BETWEEN, RANGE BETWEEN, GROUPS BETWEEN, EXCLUDE, WINDOW, FROM v, MATERIALIZED VIEW,
    INSERT INTO pairs SELECT, UPDATE, DELETE, TRUNCATE, BEGIN`.split(/,\s+/);
  expect(constructs.filter((construct) => !text.includes(construct))).toEqual([]);
});

test('a trail gives the same script again', () => {
  for (const seed of SEEDS) {
    const choose = new Chooser(seed);
    expect(randomScript(choose)).toEqual(randomScript(new Chooser(choose.trail)));
  }
});

test('shrinking keeps the fault and little else', async () => {
  const hasFault = (text: string) => text.includes('FULL JOIN') && text.includes('DELETE');
  const seed = SEEDS.find((seed) => hasFault(printScript(randomScript(new Chooser(seed)), 'v1')))!;
  const choose = new Chooser(seed);
  const whole = printScript(randomScript(choose), 'v1');
  const generate = (trail: Chooser['trail']) => printScript(randomScript(new Chooser(trail)), 'v1');
  const shrunk = await shrink(choose.trail, generate, async (text) => hasFault(text));
  expect(hasFault(shrunk)).toBe(true);
  expect(shrunk.length).toBeLessThan(whole.length / 4);
});
