/** GROUP BY as a list of grouping sets. A plain list is one set; ROLLUP, CUBE and GROUPING SETS multiply out. */
import type { Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';

const MOST_SETS = 4096;

/** Each set lists the numbers that `keyOf` gives to its expressions. */
export function groupingSets(items: readonly Node[], keyOf: (node: Node) => number): number[][] {
  const keysOf = (node: Node): number[] =>
    'RowExpr' in node && node.RowExpr.row_format === 'COERCE_IMPLICIT_CAST'
      ? node.RowExpr.args!.flatMap(keysOf)
      : [keyOf(node)];

  const product = (factors: readonly number[][][]): number[][] =>
    factors.reduce(
      (sets, factor) => {
        if (sets.length * factor.length > MOST_SETS)
          throw new ExpressionError(`too many grouping sets present (maximum ${MOST_SETS})`);
        return sets.flatMap((set) => factor.map((more) => [...new Set([...set, ...more])]));
      },
      [[]],
    );

  const setsOf = (node: Node): number[][] => {
    if (!('GroupingSet' in node)) return [keysOf(node)];
    const { kind, content = [] } = node.GroupingSet;
    if (kind === 'GROUPING_SET_SETS') return content.flatMap(setsOf);
    const parts = content.map(keysOf);
    if (kind === 'GROUPING_SET_CUBE') return product(parts.map((part) => [part, []]));
    return [...parts.map((_, i) => parts.slice(0, parts.length - i).flat()), []];
  };

  return product(items.map(setsOf));
}
