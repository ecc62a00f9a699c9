import { DataError, ExpressionError } from '../algebra/errors.js';
import { parseType, type Column } from '../algebra/sql/index.js';

/** A node's `columns`, as the file writes them. */
export function readColumns(value: unknown): Column[] {
  if (!Array.isArray(value)) throw new DataError('"columns" must be a list of { name, type }');
  return value.map((column: unknown, i) => {
    const { name, type } = (column ?? {}) as Record<string, unknown>;
    if (typeof name !== 'string' || name === '') throw new DataError(`Column ${i + 1} has no name`);
    if (typeof type !== 'string') throw new DataError(`Column "${name}" has no type`);
    try {
      return { name, type: parseType(type) };
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw new DataError(`Column "${name}": ${error.message}`);
    }
  });
}
