import type { Row } from '../../algebra/row-map.js';
import { rowBuffer, type Value } from '../../algebra/value.js';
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
  const key = rowBuffer();
  const plain = parts.map(({ expr }) => (expr.kind === 'column' && expr.side === 0 ? expr.index : -1));
  const nullsMatch = parts.map((part) => part.nullsMatch);
  const peek = (row: Row): Row | undefined => {
    let matchable = true;
    for (let i = 0; i < cells.length; i++) {
      const value = (key[i] = plain[i]! >= 0 ? (row[plain[i]!] as Value) : cells[i]!(row));
      if (value === null && !nullsMatch[i]) matchable = false;
    }
    return matchable ? key : undefined;
  };
  return {
    signature: canFail ? `computed ${computedKeys++}` : columns.join(),
    canFail,
    peek,
    of: (row) => peek(row)?.slice(),
  };
}
