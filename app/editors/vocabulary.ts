/** What an expression can name. */
import {
  printType,
  quoteIdentifier,
  type CircuitNode,
  type Operator,
  type WireType,
} from '@deltaboard/engine';
import { declaredColumns } from '../values/cell-text.js';

export interface Term {
  /** The input's alias, where the operator has them. */
  readonly alias?: string;
  /** As it is written in an expression. */
  readonly name: string;
  readonly type: string;
}

/** Which functions may be called besides the scalar ones. */
export type Calls = 'scalar' | 'aggregate' | 'window' | 'set';

export interface Vocabulary {
  readonly columns: readonly Term[];
  readonly calls: Calls;
}

function callsOf({ op }: CircuitNode, { family, algebra }: Operator): Calls {
  if (op === 'window') return 'window';
  if (op === 'unnest') return 'set';
  return family === 'Groups' && algebra === 'keyed' ? 'aggregate' : 'scalar';
}

/** The columns of the node's inputs, or its own where it declares them. */
export function vocabularyOf(
  node: CircuitNode,
  operator: Operator,
  inputs: readonly (WireType | undefined)[],
): Vocabulary {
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
  const declared = declaredColumns(node)?.map(({ name, type }) => ({ name: quoteIdentifier(name), type }));
  return {
    columns: declared ?? columns,
    calls: callsOf(node, operator),
  };
}
