import type { Value } from '../../algebra/value.js';
import { compile, type Expr } from '../../expression/index.js';
import type { Keying } from '../../trace/line-index.js';

export interface KeyPart {
  readonly expr: Expr;
  /** NULLs group together, but never join. */
  readonly nullsMatch: boolean;
}

let computedKeys = 0;

export function keyingOf(parts: readonly KeyPart[]): Keying {
  const cells = parts.map(({ expr }) => compile(expr));
  const columns = parts.map(
    ({ expr, nullsMatch }) => expr.kind === 'column' && `${expr.index}:${nullsMatch}`,
  );
  const canFail = columns.includes(false);
  return {
    signature: canFail ? `computed ${computedKeys++}` : columns.join(),
    canFail,
    of(row) {
      const key = new Array<Value>(cells.length);
      let matchable = true;
      for (let i = 0; i < cells.length; i++) {
        if ((key[i] = cells[i]!(row)) === null && !parts[i]!.nullsMatch) matchable = false;
      }
      return matchable ? key : undefined;
    },
  };
}
