import { typeCategory } from '../../algebra/sql/types.js';
import type { Expr } from '../../expression/index.js';
import { isTotal, type Box } from './box.js';
import { idsOf, isField, type Field } from './field.js';
import { merged } from './merge.js';
import { mentions } from './traverse.js';

/** The field, if the expression is one, or one converted in a way that keeps different values different. */
function asField(expr: Expr): Field | undefined {
  const isRelabelled =
    expr.kind === 'cast' && expr.type.name === 'text' && typeCategory(expr.args[0]!.type.name) === 'string';
  const inner = isRelabelled ? expr.args[0]! : expr;
  return isField(inner) ? inner : undefined;
}

/** The fields of the box that the conditions fix to values from outside it. */
function fixedFields(box: Box, conditions: readonly Expr[]): Set<number> {
  const own = idsOf(box.fields);
  return idsOf(
    conditions.flatMap((test) =>
      test.kind === 'call' && test.name === '='
        ? test.args.flatMap((arg, i) => (mentions(test.args[1 - i]!, own) ? [] : (asField(arg) ?? [])))
        : [],
    ),
  );
}

/** True only where the box itself proves it, for each row of the queries around it. */
export function hasAtMostOneRow(box: Box): boolean {
  switch (box.kind) {
    case 'select': {
      const { inputs, where } = merged(box);
      return inputs.every(({ box: input, on }, position) => {
        // Only a value from an earlier input, or from outside, is fixed.
        const later = idsOf(inputs.slice(position + 1).flatMap((other) => other.box.fields));
        const fixed = fixedFields(input, on ?? where.filter((test) => !mentions(test, later)));
        const keys =
          input.kind === 'source'
            ? input.keys
            : input.kind === 'group'
              ? [input.keys.map(({ field }) => field)]
              : [];
        return keys.some((key) => key.every(({ index }) => fixed.has(index))) || hasAtMostOneRow(input);
      });
    }
    case 'topk': {
      const keepsOne = box.limit?.kind === 'constant' && Number(box.limit.text) <= 1;
      return (keepsOne && box.by.length === 0 && !box.ties) || hasAtMostOneRow(box.input);
    }
    case 'shared':
    case 'distinct':
    case 'windows':
      return hasAtMostOneRow(box.input);
    case 'values':
      return box.rows.length <= 1;
    default:
      return isTotal(box);
  }
}
