/** Holds a circuit to a recording of PostgreSQL: names, types and rows of every view, after every tick. */
import { baseType } from '../../../src/algebra/sql/index.js';
import { check } from '../../../src/circuit/check.js';
import {
  incrementalize,
  parseType,
  printType,
  start,
  type Circuit,
  type Column,
  type Json,
} from '../../../src/index.js';
import type { TextResult } from '../../support/postgres.js';
import {
  asPrinted,
  bagOfOutput,
  bagOfResult,
  byValue,
  combined,
  describeDifference,
  type Bag,
  type Spelling,
} from './bags.js';
import type { Recording } from './recording.js';

export class Disagreement extends Error {
  override name = 'Disagreement';
}

function requireSameHeading(view: string, columns: readonly Column[], result: TextResult): void {
  const heading = (list: readonly Column[]) =>
    list.map(({ name, type }) => `${name} ${printType(baseType(type))}`).join(', ');
  const wanted = heading(result.columns.map(({ name, type }) => ({ name, type: parseType(type) })));
  if (heading(columns) !== wanted)
    throw new Disagreement(`${view} has the columns (${heading(columns)}), not (${wanted})`);
}

function requireSameRows(place: string, found: Bag, wanted: Bag): void {
  const difference = describeDifference(found, wanted);
  if (difference) throw new Disagreement(`${place}: ${difference}`);
}

function isUnchanged(before: TextResult | undefined, after: TextResult): boolean {
  return (
    before !== undefined && !describeDifference(bagOfResult(before, asPrinted), bagOfResult(after, asPrinted))
  );
}

/** `outputs` says whether the circuit gives each view whole, or its changes. `form` names the circuit in a message. */
export function judge(
  form: string,
  circuit: Circuit,
  outputs: 'same' | 'changes',
  recording: Recording,
  spelling: Spelling = byValue,
): void {
  const ticks = circuit.ticks ?? [];
  if (ticks.length !== recording.length)
    throw new Disagreement(`${form} has ${ticks.length} ticks, not ${recording.length}`);
  const { byId } = check(circuit);
  const views = [...recording.at(-1)!].map(([view, result]) => {
    const columns = byId.get(view)?.type.columns;
    if (!columns) throw new Disagreement(`${form} has no output ${view}`);
    requireSameHeading(view, columns, result);
    return { view, types: columns.map(({ type }) => type), contents: new Map() as Bag };
  });
  const run = start(circuit, { history: false });
  ticks.forEach((entries, tick) => {
    const emitted = run.step(entries);
    for (const state of views) {
      const { view, types } = state;
      const rows = bagOfOutput(emitted[view]!, types, spelling);
      state.contents = outputs === 'same' ? rows : combined(state.contents, rows, 1);
      const result = recording[tick]!.get(view);
      if (!result) continue;
      const place = `${view}, ${form}, at tick ${tick}`;
      requireSameRows(place, state.contents, bagOfResult(result, spelling));
      if (
        outputs === 'changes' &&
        (emitted[view] as Json[]).length > 0 &&
        isUnchanged(recording[tick - 1]?.get(view), result)
      )
        throw new Disagreement(`${place}: nothing changed, but it emitted ${JSON.stringify(emitted[view])}`);
    }
  });
}

/** The circuit as it is and incrementalized. `spelling` applies to whole views: a change of spelling is no change. */
export function judgeBothForms(circuit: Circuit, recording: Recording, spelling: Spelling = asPrinted): void {
  judge('as compiled', circuit, 'same', recording, spelling);
  judge('incrementalized', incrementalize(circuit), 'changes', recording);
}
