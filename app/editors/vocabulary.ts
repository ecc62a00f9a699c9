/** What an expression can name. */
import { printType, quoteIdentifier, type Operator, type WireType } from '@deltaboard/engine';

export interface Term {
  /** The input's alias, where the operator has them. */
  readonly alias?: string;
  /** As it is written in an expression. */
  readonly name: string;
  readonly type: string;
}

export interface Vocabulary {
  readonly columns: readonly Term[];
  readonly aggregates: boolean;
}

export function vocabularyOf(operator: Operator, inputs: readonly (WireType | undefined)[]): Vocabulary {
  const columns = inputs.flatMap((input, port): Term[] => {
    if (input?.kind === 'integer') return [{ name: 'x', type: 'bigint' }];
    const alias = operator.aliases?.[port];
    return (
      input?.columns.map(({ name, type }) => ({
        alias,
        name: quoteIdentifier(name),
        type: printType(type),
      })) ?? []
    );
  });
  return { columns, aggregates: operator.family === 'Groups' && operator.algebra === 'keyed' };
}
