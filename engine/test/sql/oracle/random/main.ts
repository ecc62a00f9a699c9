/** `npm run fuzz:sql -- [--queries N] [--seed S] [--shrink N]`: holds random views to PostgreSQL. */
import { parseArgs } from 'node:util';
import { loadParser } from '../../../../src/index.js';
import { startPostgres } from '../../../support/postgres.js';
import { Campaign, minimize } from './campaign.js';
import { VIEWS_IN_A_SCRIPT } from './script.js';

/** Nothing vacuums PGlite's catalogs, so it slows down as scripts come and go. */
const SCRIPTS_BETWEEN_VACUUMS = 25;

const { values } = parseArgs({
  options: {
    queries: { type: 'string', default: '10400' },
    seed: { type: 'string', default: '1000' },
    shrink: { type: 'string', default: '3' },
  },
});
const [queries, firstSeed, mostShrunk] = [values.queries, values.seed, values.shrink].map(Number) as [
  number,
  number,
  number,
];
if (![queries, firstSeed, mostShrunk].every(Number.isSafeInteger))
  throw new Error('Each option takes a whole number');

await loadParser();
const postgres = await startPostgres();
const campaign = new Campaign();
let shrunk = 0;
for (let done = 1; done <= Math.ceil(queries / VIEWS_IN_A_SCRIPT); done++) {
  const findings = await campaign.run(postgres, firstSeed + done - 1);
  for (const { seed, view, kind, message } of findings)
    console.log(`seed ${seed} ${view} ${kind}: ${message}`);
  const fault = findings.find(({ kind }) => kind !== 'invalid');
  if (fault && shrunk++ < mostShrunk) console.log(`\n${await minimize(postgres, fault)}\n`);
  if (done % SCRIPTS_BETWEEN_VACUUMS > 0) continue;
  await postgres.exec('ROLLBACK');
  await postgres.exec('VACUUM');
  console.error(`${done * VIEWS_IN_A_SCRIPT} queries…`);
}
await postgres.close();

const { agreed, invalid, refused, disagreed, inhabited, changing } = campaign.counts;
const share = (count: number) => `${Math.round((100 * count) / Math.max(agreed, 1))}%`;
console.log(
  `${agreed + disagreed} compared, ${disagreed} disagreed, ${refused} refused, ${invalid} rejected by PostgreSQL`,
);
console.log(
  `Of those that agreed, ${share(inhabited)} had rows and ${share(changing)} changed after the first tick`,
);
process.exitCode = disagreed + refused > 0 ? 1 : 0;
