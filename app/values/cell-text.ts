/** What is typed into a cell, to and from what the file holds. Readers throw an error that gives the cause. */
import {
  DataError,
  formatValue,
  parseType,
  parseValue,
  readValue,
  writeValue,
  type CircuitNode,
  type Column,
  type ColumnDeclaration,
  type Json,
  type SqlType,
} from '@deltaboard/engine';
import { counted } from './format.js';

/** `NULL` is the missing value, so the word itself is typed in quotes, and those in one pair more. */
const QUOTED_NULL = /^('*)NULL\1$/;

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function isText({ name }: SqlType): boolean {
  return name === 'text' || name === 'varchar' || name === 'char';
}

/** A value that does not fit its column is shown as the file has it. */
export function writeCell(json: Json | undefined, type: SqlType): string {
  if (json === null || json === undefined) return 'NULL';
  try {
    const text = formatValue(readValue(json, type), type);
    return QUOTED_NULL.test(text) ? `'${text}'` : text;
  } catch {
    return typeof json === 'string' ? json : JSON.stringify(json);
  }
}

/** A blank is the empty string in a text column, and NULL in any other. */
export function readCell(text: string, type: SqlType): Json {
  if (isText(type) ? text === 'NULL' : /^\s*(null)?\s*$/i.test(text)) return null;
  if (!isText(type)) return writeValue(parseValue(text.replace(/^−/, '-'), type), type);
  return writeValue(parseValue(QUOTED_NULL.test(text) ? text.slice(1, -1) : text, type), type);
}

export function readInteger(text: string): number {
  const digits = text.trim().replace('−', '-');
  if (!/^[+-]?\d+$/.test(digits)) throw new DataError(`"${text.trim()}" is not a whole number`);
  if (!Number.isSafeInteger(Number(digits))) throw new DataError(`${digits} is beyond ±(2^53 − 1)`);
  return Number(digits) + 0;
}

export function readWeight(text: string): number {
  const weight = readInteger(text);
  if (weight === 0) throw new DataError('a weight cannot be 0: +1 inserts the row and −1 deletes it');
  return weight;
}

/** Lines of cells between tabs, as a spreadsheet copies them. A cell beyond the columns is the weight. */
export function readPastedRows(text: string, columns: readonly Column[]): [Json[], number][] {
  return text.split(/\r?\n/).map((line, index) => {
    try {
      const cells = line.split('\t');
      if (cells.length !== columns.length && cells.length !== columns.length + 1) {
        throw new DataError(
          `it has ${counted(cells.length, 'cell')} for ${counted(columns.length, 'column')}`,
        );
      }
      return [
        columns.map(({ type }, i) => readCell(cells[i]!, type)),
        readWeight(cells[columns.length] ?? '1'),
      ];
    } catch (error) {
      throw new DataError(`Nothing was pasted. Line ${index + 1}: ${causeOf(error)}`);
    }
  });
}

/** An integer, or lists of them nested `depth` deep with the outermost brackets left out: `1, 2` or `[1, 2], [3]`. */
export function readIntegers(text: string, depth: number): Json {
  if (depth === 0) return readInteger(text);
  const tokens = text.match(/[[\]]|[^\s,[\]]+/g) ?? [];
  const example = depth === 1 ? '1, 2, 3' : `${'['.repeat(depth - 1)}1, 2${']'.repeat(depth - 1)}, []`;
  const refuse = (): never => {
    throw new DataError(`write one value for each iteration, like ${example}`);
  };
  const items = (level: number): Json[] => {
    const list: Json[] = [];
    while (tokens.length > 0 && tokens[0] !== ']') {
      const token = tokens.shift()!;
      if ((token === '[') !== level > 1) refuse();
      list.push(level > 1 ? items(level - 1) : readInteger(token));
      if (level > 1 && tokens.shift() !== ']') refuse();
    }
    return list;
  };
  const list = items(depth);
  return tokens.length > 0 ? refuse() : list;
}

export function writeIntegers(value: Json | undefined): string {
  if (value === undefined) return '';
  const text = JSON.stringify(value).replaceAll(',', ', ');
  return Array.isArray(value) ? text.slice(1, -1) : text;
}

/** A node's columns as they are written, with any that an editor could not show put right. */
export function declaredColumns({ columns }: CircuitNode): ColumnDeclaration[] | undefined {
  if (!Array.isArray(columns)) return undefined;
  return (columns as (Partial<ColumnDeclaration> | null)[]).map((column) => ({
    ...column,
    name: String(column?.name ?? ''),
    type: String(column?.type ?? ''),
  }));
}

/** Undefined where a type cannot be read. */
export function typedColumns(declared: readonly ColumnDeclaration[]): Column[] | undefined {
  try {
    return declared.map(({ name, type }) => ({ name, type: parseType(type) }));
  } catch {
    return undefined;
  }
}
