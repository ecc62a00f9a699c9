import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportSql } from '../../src/export/index.js';
import { compileSql, derive, parseCircuit, type Circuit } from '../../src/index.js';
import { Chooser } from '../sql/oracle/random/chooser.js';
import { printScript, randomScript } from '../sql/oracle/random/script.js';
import { CASES, caseText, failureOf, loadCase } from '../support/circuits.js';
import { usePostgres } from '../support/postgres.js';
import { randomCircuits } from '../support/random-circuit.js';
import { timeless } from './circuits.js';
import { agreeInPostgres, exportable } from './support.js';

const postgres = usePostgres();
const EXAMPLES = new URL('../../../public/examples/', import.meta.url);
const namesIn = (folder: URL) =>
  readdirSync(folder).flatMap((file) => /^([^.]+)\.json$/.exec(file)?.[1] ?? []);

const OF_TIME = /remembers earlier ticks|it is incremental/;
/** The node that each is refused at, and why. */
const REFUSED: Record<string, [node: RegExp, reason: RegExp]> = {
  flatmap: [/^people$/, /negative weight/],
  matrices: [/./, /an output in a scope/],
  'nested-matrices': [/./, /an output in a scope/],
  interpreter: [/./, /no database has the function datalog_/],
  'points-to': [/^points/, /no mutual recursion/],
  'rdfs-entailment': [/join/, /no non-linear recursion/],
  while: [/^q$/, /no non-linear recursion/],
};

function usesTicks({ nodes }: Circuit): string[] {
  const remembers = ({ op, scope, clock }: Circuit['nodes'][0]) =>
    ['delay', 'integrate', 'differentiate'].includes(op) && (scope === undefined || clock === 'tick');
  return nodes.filter((node) => remembers(node) || node.incremental?.includes('tick')).map(({ id }) => id);
}

async function agreesOrIsRefused(name: string, circuit: Circuit) {
  const timed = usesTicks(circuit);
  if (!REFUSED[name] && timed.length === 0) return agreeInPostgres(postgres, circuit);
  const [node, reason] = REFUSED[name] ?? [new RegExp(`^(${timed.join('|')})$`), OF_TIME];
  expect(failureOf(() => exportSql(circuit, 'postgres'))).toMatchObject({
    node: expect.stringMatching(node),
    message: expect.stringMatching(reason),
  });
  return undefined;
}

describe('the export gives the circuit’s own results after every tick', () => {
  test.each(namesIn(EXAMPLES))('the example %s', async (name) => {
    await agreesOrIsRefused(name, parseCircuit(readFileSync(new URL(`${name}.json`, EXAMPLES), 'utf8')));
  });

  test.each(namesIn(CASES))('the circuit %s', async (name) => {
    await agreesOrIsRefused(name, loadCase(name));
  });

  test.each(readdirSync(new URL('sql/', CASES)))(
    'the script %s, as compiled and as rewritten',
    async (name) => {
      const steps = derive(compileSql(caseText(`sql/${name}`)));
      for (const { circuit } of steps.filter(
        (step) => usesTicks(step.circuit).length === 0 && step.rule !== 'lift',
      ))
        expect(await agreeInPostgres(postgres, circuit)).toBeGreaterThan(0);
    },
  );

  const seeded = (seed: number, circuit: Circuit) =>
    agreeInPostgres(postgres, circuit).catch((error) => {
      throw new Error(`seed ${seed}: ${error.message}`);
    });

  test('random circuits, without the outputs that are refused', async () => {
    let inhabited = 0;
    for (const { seed, circuit } of randomCircuits(0, 50, { incremental: 10, faults: false }))
      inhabited += await seeded(seed, exportable(seed % 3 ? timeless(circuit) : circuit, 'postgres'));
    expect(inhabited).toBeGreaterThan(200);
  }, 600_000);

  test('random views, none of them refused', async () => {
    for (let seed = 0; seed < Number(process.env.RANDOM_SCRIPTS ?? 6); seed++)
      expect(await seeded(seed, compileSql(printScript(randomScript(new Chooser(seed)))))).toBeGreaterThan(0);
  }, 600_000);
});
