/** The document beside a step of its derivation, at one moment. */
import {
  agreement,
  operators,
  type Agreement,
  type Analysis,
  type Circuit,
  type Cursor,
  type Simulation,
  type Step,
  type Summary,
} from '@deltaboard/engine';
import { span } from '../values/range.js';

export interface Pair {
  readonly original: Simulation;
  readonly step: Simulation;
  readonly outputs: Step['outputs'];
  readonly analyses: readonly [original: Analysis, step: Analysis];
}

/** Something of the original circuit, and the same of a step of its derivation. */
export type Both<T> = readonly [original: T | undefined, step: T | undefined];

export interface Comparison {
  readonly outputs: 'same' | 'changes';
  readonly agreement?: Agreement;
  /** The first tick that is compared. Earlier ones have left the history. */
  readonly since: number;
  /** The first tick at which the two differ, if they ever do. */
  readonly firstDifference?: number;
  readonly failures: Both<string>;
  readonly values: readonly {
    readonly id: string;
    readonly summaries: Both<Summary>;
    readonly snapshots: Both<boolean>;
    /** How the original's output changed. */
    readonly change?: Summary;
  }[];
  readonly touched: Both<number>;
  /** Rows touched in all the ticks that are compared. */
  readonly totals: Both<number>;
  readonly stored: Both<number>;
}

/** A tick that has run never changes, so each is compared once. */
const compared = new WeakMap<
  Simulation,
  { readonly original: Simulation; readonly byTick: (Agreement | undefined)[] }
>();

function agreementAt({ original, step, outputs }: Pair, tick: number): Agreement | undefined {
  if (compared.get(step)?.original !== original) compared.set(step, { original, byTick: [] });
  return (compared.get(step)!.byTick[tick] ??= agreement(original, step, outputs, tick));
}

export function compare(pair: Pair, document: Circuit, cursor: Cursor): Comparison {
  const { original, step, outputs, analyses } = pair;
  const { tick } = cursor;
  const both = <T>(read: (run: Simulation, analysis: Analysis) => T | undefined): Both<T> => [
    read(original, analyses[0]),
    read(step, analyses[1]),
  ];
  const since = Math.max(original.since, step.since);
  const ticks = span({ from: since, to: tick + 1 });
  return {
    outputs,
    since,
    agreement: agreementAt(pair, tick),
    firstDifference: ticks.find((at) => agreementAt(pair, at)?.agree === false),
    failures: both(({ failure, ticks: done }) => (done <= tick ? failure?.message : undefined)),
    values: document.nodes
      .filter(({ op }) => operators.get(op)?.role === 'output')
      .map(({ id }) => ({
        id,
        summaries: both((run) => run.summary(id, cursor)),
        snapshots: both((_, { nodes }) => nodes.get(id)?.label === 'snapshots'),
        change: original.changeSummary(id, cursor),
      })),
    touched: both((run) => run.cost(tick)?.touched),
    totals: both((run) => ticks.reduce((sum, at) => sum + (run.cost(at)?.touched ?? 0), 0)),
    stored: both((run) => run.cost(tick)?.stored),
  };
}
