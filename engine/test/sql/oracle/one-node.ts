/** Checks of a single operator, without the SQL compiler. */
import { expect } from 'vitest';
import { seededRandom } from '../../../src/inspect/equivalence/random-ticks.js';
import { parseValue, Simulation, writeValue, type CircuitNode, type Json } from '../../../src/index.js';
import { circuit, columns } from '../../support/circuits.js';
import { typesOf, type Postgres, type TextResult } from '../../support/postgres.js';
import { asPrinted, bagOfResult, combined, type Spelling } from './bags.js';
import { judgeBothForms } from './judge.js';
import { record } from './recording.js';

/** A node without its id and inputs. */
export type Fields = { op: string } & Record<string, unknown>;

/** The table `t`: its column definitions, and the statements that change it, one a tick. */
export interface Sample {
  columns: string[];
  changes: string[];
}

function entryBetween(before: TextResult | undefined, after: TextResult): Json {
  const types = typesOf(after);
  const change = combined(
    bagOfResult(after, asPrinted),
    before ? bagOfResult(before, asPrinted) : new Map(),
    -1,
  );
  const cell = (text: string | null, i: number) =>
    text === null ? null : writeValue(parseValue(text, types[i]!), types[i]!);
  return [...change].map(([row, weight]) => [(JSON.parse(row) as (string | null)[]).map(cell), weight]);
}

/** The node, reading `t`, must equal the query after every change, as drawn and incrementalized. */
export async function expectAsPostgres(
  postgres: Postgres,
  sample: Sample,
  fields: Fields,
  query: string,
  spelling?: Spelling,
) {
  const script = [
    `CREATE TABLE t (${sample.columns.join(', ')})`,
    'CREATE VIEW contents AS TABLE t',
    `CREATE VIEW result AS ${query}`,
    ...sample.changes,
  ];
  const recording = await record(postgres, script.join(';\n'));
  const nodes = [
    { id: 't', op: 'table', columns: columns(...sample.columns) },
    { id: 'contents', op: 'output', inputs: ['t'] },
    { id: 'node', inputs: ['t'], ...fields },
    { id: 'result', op: 'output', inputs: ['node'] },
  ];
  const contents = recording.map((views) => views.get('contents')!);
  const ticks = contents.map((after, tick) => ({ t: entryBetween(contents[tick - 1], after) }));
  judgeBothForms(circuit(nodes, ticks), recording, spelling);
}

const TICKS = 5;
const ITERATIONS = 3;
const ROWS = [0, 1, null].flatMap((k) => [0, 1, 2, null].map((v) => [k, v]));

/** Entries whose sum over the given clocks, 0 for the tick and 1 for the loop, is always a snapshot. */
function randomEntries(seed: number, summed: number[]): (tick: number, iteration: number) => Json {
  const below = seededRandom(seed);
  const matrices = ROWS.map(() => {
    const isSteady = below(2) === 0;
    const first = below(3);
    return Array.from({ length: TICKS * ITERATIONS }, () => (isSteady || below(3) > 0 ? first : below(4)));
  });
  return (tick, iteration) =>
    ROWS.map((row, i) => {
      const at = (t: number, j: number) => (t < 0 || j < 0 ? 0 : matrices[i]![t * ITERATIONS + j]!);
      const alongLoop = (t: number) => at(t, iteration) - (summed.includes(1) ? at(t, iteration - 1) : 0);
      return [row, alongLoop(tick) - (summed.includes(0) ? alongLoop(tick - 1) : 0)];
    });
}

const PLACES: [inScope: boolean, incremental: string[]][] = [
  [false, []],
  [false, ['tick']],
  [true, []],
  [true, ['tick']],
  [true, ['loop']],
  [true, ['loop', 'tick']],
];

/** The node, on rows (k integer, v integer), must equal its definition in and out of a scope and on every set of clocks. */
export function expectAsDefined(fields: Fields) {
  for (const [inScope, incremental] of PLACES) {
    const scope = inScope ? { scope: 'loop' } : {};
    const nodes: CircuitNode[] = [
      ...(inScope ? [{ id: 'loop', op: 'scope', iterations: ITERATIONS }] : []),
      { id: 't', op: 'input', columns: columns('k integer', 'v integer'), ...scope },
      { id: 'node', inputs: ['t'], incremental, ...fields, ...scope },
    ];
    for (let seed = 0; seed < 5; seed++) {
      const entryAt = randomEntries(
        seed,
        incremental.map((clock) => Number(clock === 'loop')),
      );
      const ticks = Array.from({ length: TICKS }, (_, tick) => ({
        t: inScope ? Array.from({ length: ITERATIONS }, (_, j) => entryAt(tick, j)) : entryAt(tick, 0),
      }));
      const simulation = new Simulation(circuit(nodes, ticks));
      Array.from(simulation.runTo(TICKS - 1));
      const place = `${inScope ? 'in' : 'outside'} a scope, on [${incremental.join()}], seed ${seed}`;
      expect(simulation.failure, place).toBeUndefined();
      expect(simulation.matchesReference(TICKS - 1), place).toBe(true);
    }
  }
}

/** An incremental node on rows (k integer, v integer), fed by the input `t` and read as `result`. */
export function incrementalNode(fields: Fields, ticks: Json[] = []) {
  return circuit(
    [
      { id: 't', op: 'input', columns: columns('k integer', 'v integer') },
      { id: 'node', inputs: ['t'], incremental: ['tick'], ...fields },
      { id: 'result', op: 'output', inputs: ['node'] },
    ],
    ticks.map((t) => ({ t })),
  );
}

/** How many rows the node touches in the last tick. */
export function lastCost(fields: Fields, ticks: Json[]): number {
  const simulation = new Simulation(incrementalNode(fields, ticks));
  Array.from(simulation.runTo(ticks.length - 1));
  return simulation.cost(ticks.length - 1, 'node')!.touched;
}
