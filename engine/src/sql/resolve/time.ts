/** `watermark_ts()`: the latest value that a column of a table or view in FROM has ever had. */
import type { FuncCall, Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Expr } from '../../expression/index.js';
import type { Relation } from '../graph/box.js';
import type { Field } from '../graph/field.js';
import { timeField, watermarkOf } from '../graph/time.js';
import type { Namespace } from './scope.js';

/** The watermarks of one view. Each has one field, so that GROUP BY knows it again. */
export class Watermarks {
  /** The fields that are a relation's own columns. */
  private readonly columns = new Map<number, [relation: Relation, column: number]>();
  private readonly fields = new Map<string, Field>();

  declare(relation: Relation, fields: readonly Field[]): void {
    fields.forEach(({ index }, column) => this.columns.set(index, [relation, column]));
  }

  /** Without an argument, the column is the only timestamp in FROM. */
  resolve({ args = [] }: FuncCall, { columns }: Namespace, check: (node: Node) => Expr): Field {
    const candidates =
      args.length > 0
        ? args.map(check)
        : columns.map(({ expr }) => expr).filter(({ type }) => type.name.startsWith('timestamp'));
    const [time, other] = candidates;
    const origin = time?.kind === 'column' && !other ? this.columns.get(time.index) : undefined;
    if (!origin)
      throw new ExpressionError(
        'watermark_ts needs to know the event time: name a column of a table or view in FROM, as in watermark_ts(created_at)',
      );
    const key = `${origin[1]} ${origin[0].name}`;
    if (!this.fields.has(key)) this.fields.set(key, timeField(watermarkOf(...origin)));
    return this.fields.get(key)!;
  }
}
