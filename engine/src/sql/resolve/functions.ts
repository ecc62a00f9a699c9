/** Functions that give rows: in FROM, and in a select list. */
import type { Span } from '../../algebra/errors.js';
import { BIGINT } from '../../algebra/sql/index.js';
import type { SortKey } from '../../expression/index.js';
import type { TableItem } from '../../expression/tables/index.js';
import { select, type Box, type Computed } from '../graph/box.js';
import { fieldsOf, newField, whereWritten, type Field } from '../graph/field.js';
import { inSteps } from './calls.js';
import { ascending } from './ordering.js';

export interface Ordered {
  readonly box: Box;
  readonly order: readonly SortKey[];
}

/** A function gives its rows in order, and `array_agg` or LIMIT over them keeps to it. */
export function functionBox(item: TableItem, columns: readonly Field[], spans: readonly Span[]): Ordered {
  const { source } = item;
  const needsNumbers = source.kind === 'functions' && !source.ordinality;
  const fields = needsNumbers ? [...columns, newField('ordinality', BIGINT, item.alias)] : columns;
  return {
    box: { kind: 'function', item, fields, spans },
    order: source.kind === 'json' ? [] : [ascending(fields.at(-1)!)],
  };
}

/** A call in a select list is a lateral join with it. */
export function withSetCalls(input: Box, calls: readonly Computed<TableItem>[]): Ordered {
  const steps = inSteps(calls).map((together) => {
    const fields = fieldsOf(together);
    const all = together.flatMap(({ call: { source } }) => (source.kind === 'functions' ? source.calls : []));
    const source = { kind: 'functions', calls: all, ordinality: false } as const;
    const item = { ...together[0]!.call, columns: fields, isScalar: false, source };
    return functionBox(
      item,
      fields,
      fields.flatMap((field) => whereWritten(field) ?? []),
    );
  });
  return {
    box: steps.length > 0 ? select([{ box: input }, ...steps.map(({ box }) => ({ box }))]) : input,
    order: steps.flatMap(({ order }) => order),
  };
}
