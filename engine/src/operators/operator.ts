/**
 * The record that defines an operator. The palette, the parameter form, the checker, both evaluators, the
 * rewrite laws and the reference page all read it, so that adding an operator touches nothing else.
 */
import type { Stream, Time } from '../algebra/stream.js';
import type { WireType } from '../algebra/wire-type.js';
import type { Collection } from '../algebra/zset.js';
import type { Expr, NamedExpr } from '../expression/index.js';
import type { Kernel, Site } from './kernels/kernel.js';
import type { Parameters } from './parameters.js';
import type { Reach } from './reach.js';
import type { Sketch } from './sketch.js';

export const FAMILIES = [
  'Data',
  'Relational',
  'Time',
  'Arithmetic',
  'Recursion',
  'Groups',
  'Joins',
  'Sets',
] as const;

export interface Parameter {
  readonly name: string;
  readonly label: string;
  /**
   * - `columns`: a list of `{ name, type }`
   * - `expression`, `select`: PostgreSQL text, one expression or a select list
   * - `clock`: `"tick"` or the id of an enclosing scope
   * - `count`: a positive whole number
   * - `flag`: true, or left out
   * - `value`: an integer, or a Z-set where the node has `columns`
   */
  readonly kind: 'columns' | 'expression' | 'select' | 'clock' | 'count' | 'flag' | 'value';
  readonly help: string;
  readonly optional?: boolean;
  /** What a node fresh from the palette holds. */
  readonly initial?: unknown;
  readonly example?: string;
}

/** The class that decides which law gives an operator's incremental form. */
export type Algebra = 'source' | 'linear' | 'bilinear' | 'multilinear' | 'keyed' | 'opaque';

export type Label = 'snapshots' | 'changes';

export interface Operator {
  readonly op: string;
  readonly name: string;
  /** The paper's notation, in Unicode. */
  readonly glyph: string;
  readonly family: (typeof FAMILIES)[number];
  readonly help: string;
  /** The defining equation, in TeX. */
  readonly equation: string;
  /** The name of each input port. */
  readonly ports: readonly string[];
  /** Takes any number of inputs beyond its ports. */
  readonly variadic?: boolean;
  readonly parameters: readonly Parameter[];
  /** Aliases under which expressions see each input's columns. */
  readonly aliases?: readonly string[];
  readonly algebra: Algebra;
  /**
   * Its part in the structure of a circuit. An `entry` takes its values from the ticks; a `frame` is a clock and
   * has no wires; `enter` reads from outside its scope and `leave` is read from there; an `output` is reported.
   */
  readonly role?: 'entry' | 'output' | 'frame' | 'enter' | 'leave';
  /** What it keeps from earlier steps of its `clock`. One that `delays` is strict, so it may close a cycle. */
  readonly memory?: 'delays' | 'sums' | 'subtracts';
  /** Its output has the type of its first input, widened to fit the others. */
  readonly keepsType?: boolean;
  /** No weight it emits is negative: `always`, or when that holds of its `inputs`. */
  readonly nonNegative?: 'always' | 'inputs';
  /** On non-negative inputs, which rows it emits depends only on which rows it is given, not on their weights. */
  readonly ignoresCounts?: boolean;
  /** What its output is on a clock, where that is not simply what its inputs are. */
  readonly label?: Label;
  /** Checks a node's parameters against its inputs. Throws a `NodeError`. */
  check(node: Parameters, inputs: readonly WireType[]): Behaviour;
}

export type OperatorDescription = Omit<Operator, 'check'>;

/** What a definition can read besides its input streams. */
export interface Surroundings {
  /** The node's `clock`. */
  readonly clock: number;
  /** A source's entries, as a stream. */
  readonly entries: Stream;
  /** The times of the loop that runs inside `time`. */
  iterations(time: Time): Time[];
}

/** SELECT items FROM the inputs WHERE the conjuncts. A column's side is its port. */
export interface Block {
  readonly conjuncts: readonly Expr[];
  readonly items: readonly NamedExpr[];
}

/** An operator with its parameters filled in. It has a `kernel`, or `parts` that have. */
export interface Behaviour {
  readonly type: WireType;
  /** Where the parameters make the class narrower than the operator's. */
  readonly algebra?: Algebra;
  /** Where the parameters show that no weight it emits is negative. */
  readonly isNonNegative?: boolean;
  readonly reach?: Reach;
  /** For σ, π and ⋈, which the optimizer rewrites. */
  readonly block?: Block;
  /** The textbook definition, which the reference evaluator applies. */
  define(inputs: readonly Stream[], surroundings: Surroundings): Stream;
  /** The fast form of the operator itself. */
  kernel?(site: Site): Kernel;
  /** The fast form of 𝒟 ∘ op ∘ ℐ on `site.incremental`. */
  incrementalKernel?(site: Site): Kernel;
  /** Draws the same function from simpler operators, and returns the id of the result. */
  parts?(sketch: Sketch, inputs: readonly string[]): string;
  /** For a source that may not hold just anything: a fresh judge of its entries, one tick at a time. One that it refuses is forgotten. */
  guard?(): (entry: Collection) => void;
}
