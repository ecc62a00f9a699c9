/** Grades an answer to an exercise by what it does, so that any right circuit passes. */
import { DataError } from '../algebra/errors.js';
import { check } from '../circuit/check.js';
import { CircuitError, describeDiagnostic } from '../circuit/diagnostic.js';
import type { Circuit, Entries } from '../circuit/document.js';
import { findCounterexample, type Outcome } from '../inspect/equivalence/counterexample.js';
import { operators } from '../operators/index.js';
import type { CircuitNode } from '../operators/node.js';
import { workload, workWithin } from './budget.js';
import { describeValue, Facts } from './facts.js';
import {
  INCREMENTAL_MARK,
  type Answer,
  type Construction,
  type Exercise,
  type Prediction,
} from './format.js';
import { readNotation, writeNotation } from './notation.js';
import { isGiven, roleOf } from './roles.js';

const TRIALS = 500;
/** A longer history than the random inputs have. */
const LONG_TRIAL_ROWS = 12;

export interface Verdict {
  readonly grade: 'right' | 'unfinished' | 'forbidden' | 'wrong' | 'costly';
  readonly message: string;
  /** Where to look. */
  readonly node?: string;
  /** An input on which the answer fails, at the last of these ticks. */
  readonly ticks?: readonly Entries[];
  readonly expected?: string;
  readonly found?: string;
}

const isCounted = (node: CircuitNode): boolean => roleOf(node) === 'frame' && node.iterations !== undefined;

/** Sources say what input there may be, and whether they sum it. */
function isSameSource(given: CircuitNode, node: CircuitNode | undefined): boolean {
  const essence = ({ op, columns, constraints, incremental = [] }: CircuitNode): string =>
    JSON.stringify([
      op,
      constraints,
      incremental,
      (columns as object[] | undefined)?.map((column) => Object.entries(column).sort()),
    ]);
  return node !== undefined && essence(given) === essence(node);
}

function breach({ circuit, reference, allowed }: Construction, { nodes }: Circuit): Verdict | undefined {
  const forbid = (node: string, message: string): Verdict => ({ grade: 'forbidden', node, message });
  const sources = circuit.nodes.filter((node) => roleOf(node) === 'entry');
  const altered = sources.find(
    (given) =>
      !isSameSource(
        given,
        nodes.find(({ id }) => id === given.id),
      ),
  );
  if (altered) return forbid(altered.id, `The source "${altered.id}" must stay as it was given.`);
  for (const node of nodes) {
    const { id, op, incremental } = node;
    if (roleOf(node) === 'entry' && !sources.some((given) => given.id === id))
      return forbid(id, `"${id}" is a source that the exercise does not have.`);
    // Any number of iterations is too few for some input, and enough for those that are tried.
    if (isCounted(node) && !reference.nodes.some(isCounted))
      return forbid(id, `"${id}" must run to a fixed point, and not for a set number of iterations.`);
    if (!allowed || isGiven(node)) continue;
    if (!allowed.includes(op))
      return forbid(id, `${operators.get(op)!.name} is not among the allowed operators, and "${id}" is one.`);
    if (incremental?.length && !allowed.includes(INCREMENTAL_MARK))
      return forbid(
        id,
        `"${id}" is marked incremental, which this exercise does not allow. Build it from parts.`,
      );
  }
  return undefined;
}

function difference({ reference, circuit, changes }: Construction, answer: Circuit): Verdict | undefined {
  const found = findCounterexample(
    reference,
    { ...answer, ticks: circuit.ticks },
    {
      changes,
      trials: TRIALS,
      input: workload(reference, LONG_TRIAL_ROWS),
      names: ['the exercise', 'the answer'],
    },
  );
  if (!found) return undefined;
  const { ticks, output, outcomes } = found;
  const place = `tick ${ticks.length - 1} of the smallest failing input found`;
  if (output === undefined) {
    const [, ours] = outcomes;
    if (!ours || !('failure' in ours))
      return {
        grade: 'wrong',
        ticks,
        message: `The circuit should stop with an error at ${place}, and runs on.`,
      };
    const { node, message } = ours.failure;
    return { grade: 'wrong', ticks, node, message: `The circuit stops at ${place}. ${message}.` };
  }
  const depth = check(answer).byId.get(output)!.wireClocks.length - 1;
  const [expected, given] = (outcomes as readonly Extract<Outcome, { value: unknown }>[]).map(
    ({ value, type }) => writeNotation(value, type, depth),
  );
  return {
    grade: 'wrong',
    ticks,
    node: output,
    expected,
    found: given,
    message: `"${output}" is wrong at ${place}.`,
  };
}

function judgeCircuit(exercise: Construction, handedIn: Circuit): Verdict {
  // Outputs of the learner's own are only probes.
  const isProbe = (node: CircuitNode): boolean =>
    roleOf(node) === 'output' &&
    !exercise.reference.nodes.some((other) => other.id === node.id && roleOf(other) === 'output');
  const answer = { ...handedIn, nodes: handedIn.nodes.filter((node) => !isProbe(node)) };
  check(answer);
  const fault = breach(exercise, answer) ?? difference(exercise, answer);
  if (fault) return fault;
  const agreement = `It is right on all of ${TRIALS} generated inputs`;
  const { budget } = exercise;
  if (!budget) return { grade: 'right', message: `${agreement}.` };
  const { rows, ticks, touched, node } = workWithin(answer, budget);
  const work = `with ${rows} rows in each source, changing one touches ${touched}. The budget is ${budget.touched}`;
  if (touched <= budget.touched) return { grade: 'right', message: `${agreement}, and ${work}.` };
  return {
    grade: 'costly',
    ticks,
    node,
    message: `${agreement}, but ${work}, and "${node}" does the most work.`,
  };
}

/** The exercise's own circuit is run, whatever the answer's holds. */
function judgePrediction({ circuit, wire }: Prediction, { prediction }: Answer): Verdict {
  const facts = new Facts(circuit);
  const type = facts.typeOf(wire);
  const ticks = circuit.ticks ?? [];
  const predicted = ticks.map((_, tick) => {
    const text: unknown = Array.isArray(prediction) ? prediction[tick] : undefined;
    try {
      if (typeof text !== 'string' || text.trim() === '') throw new DataError('There is no prediction');
      return readNotation(text, type);
    } catch (error) {
      throw error instanceof DataError ? CircuitError.of({ tick, message: error.message }) : error;
    }
  });
  for (const [tick, guess] of predicted.entries()) {
    const truth = facts.valueAt({ wire, time: [tick] });
    if (guess.equals(truth)) continue;
    const [expected, found] = [truth, guess].map((value) => describeValue(value, type));
    const message = `The prediction for "${wire}" is first wrong at tick ${tick}.`;
    return { grade: 'wrong', node: wire, ticks: ticks.slice(0, tick + 1), expected, found, message };
  }
  return { grade: 'right', message: 'The prediction is right at every tick.' };
}

export function judge(exercise: Exercise, answer: Answer): Verdict {
  try {
    return exercise.kind === 'predict' ? judgePrediction(exercise, answer) : judgeCircuit(exercise, answer);
  } catch (error) {
    if (!(error instanceof CircuitError)) throw error;
    const [problem] = error.diagnostics;
    const message = describeDiagnostic(problem!).replace(/^./, (first) => first.toUpperCase());
    return { grade: 'unfinished', node: problem!.node, message };
  }
}
