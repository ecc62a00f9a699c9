/** Whether two circuits agree, by trying them: on seeded random ticks, and on their own. */
import type { Json } from '../../algebra/json.js';
import { describeWireType, type WireType } from '../../algebra/wire-type.js';
import { difference, ZERO, type ZSet } from '../../algebra/zset.js';
import { check, type Checked, type CheckedCircuit } from '../../circuit/check.js';
import { CircuitError, type Diagnostic } from '../../circuit/diagnostic.js';
import type { Circuit, Entries } from '../../circuit/document.js';
import { checkTicks } from '../../circuit/tick-checker.js';
import { requireShape } from '../../circuit/schema.js';
import { unify, widening } from '../../operators/columns.js';
import { NodeError } from '../../operators/parameters.js';
import { Machine } from '../../runtime/machine.js';
import { sheetWriter } from '../../runtime/run.js';
import { sameSheet, zipSheets, type Sheet } from '../../trace/sheet.js';
import { tickGenerator, type Source } from './random-ticks.js';
import { shrink } from './shrink.js';

export interface CheckOptions {
  readonly seed?: number;
  readonly trials?: number;
  /** The second circuit should output 𝒟 of the first one's outputs. */
  readonly changes?: boolean;
  /** One more input to try, after the circuits' own. */
  readonly input?: readonly Entries[];
  /** What to call the two, where they cannot be compared. */
  readonly names?: Names;
}

type Names = readonly [string, string];

/** What one circuit did at the last tick: the value of the output that differs, or the error that stopped it. */
export type Outcome = { readonly value: Json; readonly type: WireType } | { readonly failure: Diagnostic };

export interface Counterexample {
  /** The two part at the last of these. */
  readonly ticks: readonly Entries[];
  /** The output that differs, unless one circuit failed where the other did not. */
  readonly output?: string;
  /** With `changes`, the first outcome is 𝒟 of what the first circuit output. */
  readonly outcomes: readonly [Outcome | undefined, Outcome | undefined];
}

/** The two circuits' nodes with a role, matched by id. Without a full match there is nothing to compare. */
function counterparts(
  a: CheckedCircuit,
  b: CheckedCircuit,
  role: 'entry' | 'output',
  names: Names,
): [Checked, Checked][] {
  const what = role === 'entry' ? 'source' : 'output';
  const [first, second] = [a, b].map(({ nodes }) => nodes.filter(({ operator }) => operator.role === role));
  const mismatch = (node: string, message: string): CircuitError => CircuitError.of({ node, message });
  for (const [ours, theirs, which] of [
    [first!, second!, names[0]],
    [second!, first!, names[1]],
  ] as const) {
    const alone = ours.find(({ id }) => !theirs.some((other) => other.id === id));
    if (alone)
      throw mismatch(alone.id, `Only ${which} has this ${what}. The two must have the same ${what}s`);
  }
  return first!.map((ours) => {
    const theirs = b.byId.get(ours.id)!;
    if (ours.clocks.length !== theirs.clocks.length)
      throw mismatch(ours.id, `This ${what} is in a scope of another depth in each circuit`);
    try {
      unify([ours.type, theirs.type]);
    } catch (error) {
      if (!(error instanceof NodeError)) throw error;
      throw mismatch(
        ours.id,
        `This ${what} carries ${describeWireType(ours.type)} in ${names[0]} and ${describeWireType(theirs.type)} in ${names[1]}`,
      );
    }
    return [ours, theirs];
  });
}

type Results = Map<string, Sheet<ZSet>>;

/** Random input may well make a loop diverge. It is given up early, unless that is all that tells the circuits apart. */
const QUICK_ITERATIONS = 100;

/** Shrinking can end at an input that is only locally smallest, so several are shrunk. */
const ENOUGH_FOUND = 8;

function attempt(machine: Machine, entries: Entries): Results | Diagnostic {
  try {
    return new Map(machine.step(entries).map((result, i) => [machine.plan.outputs[i]!.node.id, result]));
  } catch (error) {
    if (error instanceof CircuitError) return error.diagnostics[0]!;
    throw error;
  }
}

/** The smallest input found on which two circuits differ. Finding none is evidence, not proof. */
export function findCounterexample(
  first: Circuit,
  second: Circuit,
  options: CheckOptions = {},
): Counterexample | undefined {
  const {
    seed = 1,
    trials = 500,
    changes = false,
    names = ['the first circuit', 'the second circuit'],
  } = options;
  const [a, b] = [first, second].map((circuit) => (requireShape(circuit), check(circuit))) as [
    CheckedCircuit,
    CheckedCircuit,
  ];
  const sources = counterparts(a, b, 'entry', names).map((pair): Source => ({
    node: pair[0],
    isTable: pair.some(({ behaviour }) => behaviour.guard),
  }));
  const outputs = counterparts(a, b, 'output', names);

  function parting(ticks: readonly Entries[], mostIterations?: number): Counterexample | undefined {
    const valid = Math.min(...[a, b].map(({ nodes }) => checkTicks(nodes, ticks)?.tick ?? ticks.length));
    const machines = [a, b].map(
      (circuit) => new Machine(circuit, { history: 0, results: true, mostIterations }),
    );
    let previous: Results | undefined;
    for (let tick = 0; tick < valid; tick++) {
      const [ours, theirs] = machines.map((machine) => attempt(machine, ticks[tick]!));
      const sofar = ticks.slice(0, tick + 1);
      if (!(ours instanceof Map && theirs instanceof Map)) {
        const [x, y] = [ours!, theirs!].map((result) =>
          result instanceof Map ? undefined : { failure: result },
        );
        return x && y ? undefined : { ticks: sofar, outcomes: [x, y] };
      }
      for (const [{ id, type }, other] of outputs) {
        const before = changes ? previous?.get(id) : undefined;
        const [wanted, found] = [zipSheets(ours.get(id)!, before ?? ZERO, difference), theirs.get(id)!];
        const types = [type, other.type];
        const gap: Sheet<ZSet> = zipSheets(wanted, found, widening(types, unify(types), difference));
        if (sameSheet(gap, undefined)) continue;
        const outcome = (sheet: Sheet<ZSet>, wire: WireType): Outcome => ({
          value: sheetWriter(wire, true)(sheet),
          type: wire,
        });
        return { ticks: sofar, output: id, outcomes: [outcome(wanted, type), outcome(found, other.type)] };
      }
      previous = ours;
    }
    return undefined;
  }

  let best: Counterexample | undefined;
  let found = 0;
  const isSmaller = (ticks: readonly Entries[]): boolean =>
    !best || JSON.stringify(ticks).length < JSON.stringify(best.ticks).length;

  /** A loop is given its full patience, which takes seconds, only on an input that would be the answer. */
  function consider(ticks: readonly Entries[] | undefined): void {
    if (!ticks) return;
    const shrunk = shrink(ticks, sources, (less) => parting(less, QUICK_ITERATIONS)?.ticks);
    const confirmed = isSmaller(shrunk) ? (parting(shrunk) ?? parting(ticks)) : best;
    if (!confirmed) return;
    found++;
    if (isSmaller(confirmed.ticks)) best = confirmed;
  }

  const generate = tickGenerator(sources, [first, second], seed);
  for (let trial = 0; trial < trials && found < ENOUGH_FOUND; trial++) {
    consider(parting(generate(), QUICK_ITERATIONS)?.ticks);
  }
  // Random input is short and small. Circuits may also differ only after many ticks, or on their own data.
  for (const ticks of [Array.from({ length: 12 }, () => ({})), first.ticks, second.ticks, options.input]) {
    if (!best) consider(ticks && parting(ticks)?.ticks);
  }
  return best;
}
