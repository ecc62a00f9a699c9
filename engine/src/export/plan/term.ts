/** A circuit as equations between relations, which is all that a database can be told. */
import { DataError } from '../../algebra/errors.js';
import type { WireType } from '../../algebra/wire-type.js';
import type { Checked } from '../../circuit/check.js';
import { CircuitError } from '../../circuit/diagnostic.js';
import { Parameters } from '../../operators/parameters.js';

/** One running of a scope, or the tick itself. */
export interface Pass {
  readonly scope?: Checked;
  readonly parent?: Pass;
  readonly delays: Term[];
}

/** An operator without memory, or a `delay`. Read from outside its pass, a term has its last value. */
export interface Term {
  readonly op: string;
  readonly name: string;
  readonly type: WireType;
  /** Where its parameters are, and what a refusal names. */
  readonly node: Checked;
  readonly pass: Pass;
  inputs: readonly Term[];
  /** The loop that it is a variable of. */
  loop?: Loop;
}

/** Equations that are iterated from empty relations, until nothing changes or for the scope's `iterations`. */
export interface Loop {
  readonly scope: Checked;
  readonly variables: readonly Term[];
  /** What changes from one iteration to the next, and what that reads. */
  readonly body: ReadonlySet<Term>;
  readonly inputs: readonly Term[];
  /** Rows are only ever added, so the order in which the variables are updated does not matter. */
  readonly isMonotone: boolean;
}

/** What must be known before a term's last value is. Loops leave no cycle in this. */
export function needsOf({ loop, inputs }: Term): readonly Term[] {
  return loop?.inputs ?? inputs;
}

/** With the types that they are checked against. */
export function parametersOf({ node }: Term): [Parameters, WireType[]] {
  return [new Parameters(node.node, node.operator), node.inputs.map(({ type }) => type)];
}

export function isSet({ op }: Term): boolean {
  return ['distinct', 'union', 'intersect', 'except'].includes(op);
}

/** Whether the operator is linear in one input while the others stay as they are. */
export function isLinearIn(op: string, { algebra }: Checked, port: number): boolean {
  if (op === 'rightjoin') return port === 1;
  if (['semijoin', 'antijoin', 'leftjoin'].includes(op)) return port === 0;
  return op !== 'distinct' && (algebra === 'linear' || algebra === 'bilinear');
}

export function refusal(node: Checked, reason: string): CircuitError {
  return CircuitError.of({ node: node.id, message: `Cannot export this as SQL: ${reason}` });
}

/** A `DataError` says what the dialect lacks. */
export function atNode<T>(node: Checked, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof DataError ? refusal(node, error.message) : error;
  }
}
