import type { Node, SubLink } from 'libpg-query';
import type { Expr } from '../expr.js';
import type { Source } from '../source.js';

/**
 * What the checker asks of the place where an expression stands. A construct whose hook is missing is refused.
 * A hook may throw an ExpressionError without a span: it is given that of the node.
 */
export interface CheckContext {
  readonly source: Source;
  /** A column reference, split at its dots. */
  column(words: readonly string[]): Expr;
  /** `$1`, `$2`, … */
  parameter?(position: number): Expr;
  subquery?(link: SubLink): Expr;
  /** An aggregate call without OVER, which `checkAggregateCall` can check. */
  aggregate?(node: Node): Expr;
  /** Any call with OVER. */
  window?(node: Node): Expr;
  /** The current time, of either timestamp type, for `now()`, `CURRENT_DATE` and the like. */
  now?(): Expr;
  /** Sees each node before the checker does, and may answer for it. */
  intercept?(node: Node): Expr | undefined;
}

/** Checks a subexpression in the same context. */
export type Check = (node: Node) => Expr;
