/** Turns a FROM item into the function that gives its rows for one input row. */
import type { Row } from '../../algebra/row-map.js';
import type { Jsonb, JsonNode } from '../../algebra/sql/index.js';
import type { JsonObject } from '../../algebra/sql/jsonb.js';
import type { Value } from '../../algebra/value.js';
import { compile } from '../compile.js';
import { toJsonNode } from '../functions/json-text.js';
import { setFunctionWithId } from './catalog.js';
import {
  columnsUnder,
  type FunctionTable,
  type JsonTable,
  type RowPath,
  type TableCall,
  type TableItem,
} from './item.js';
import { compilePathColumn } from './json-columns.js';
import { PathError } from './json-path/errors.js';
import { findItems } from './json-path/evaluate.js';

type Expansion = (row: Row) => readonly Row[];

function compileCall({ name, signature, args, columns }: TableCall): Expansion {
  const cells = args.map(compile);
  const definition = signature === undefined ? undefined : setFunctionWithId(name, signature);
  return (row) => {
    const values = cells.map((cell) => cell(row));
    if (!definition) return [values];
    return definition.onNull && values.includes(null) ? definition.onNull : definition.rows(values, columns);
  };
}

function compileFunctions({ calls, ordinality }: FunctionTable): Expansion {
  const expansions = calls.map(compileCall);
  return (row) => {
    const results = expansions.map((expand) => expand(row));
    return Array.from({ length: Math.max(...results.map(({ length }) => length)) }, (_, n) => {
      const cells: Value[] = [];
      calls.forEach(({ columns }, i) => columns.forEach((_, j) => cells.push(results[i]![n]?.[j] ?? null)));
      if (ordinality) cells.push(n + 1);
      return cells;
    });
  };
}

const nulls = (paths: readonly RowPath[]): Row => paths.flatMap(columnsUnder).map(() => null);

function compileRowPath(
  { path, columns, nested }: RowPath,
  raises: boolean,
): (parent: JsonNode, variables: JsonObject) => Row[] {
  const cells = columns.map((column) =>
    column.kind === 'ordinality' ? undefined : compilePathColumn(column),
  );
  const branches = nested.map((branch, i) => ({
    expand: compileRowPath(branch, raises),
    before: nulls(nested.slice(0, i)),
    after: nulls(nested.slice(i + 1)),
  }));
  const unmatched = nulls(nested);
  const itemsOf = (parent: JsonNode, variables: JsonObject): JsonNode[] => {
    try {
      return [...findItems(path, parent, variables)];
    } catch (error) {
      if (raises || !(error instanceof PathError)) throw error;
      return [];
    }
  };
  return (parent, variables) =>
    itemsOf(parent, variables).flatMap((item, n) => {
      const own = cells.map((cell) => (cell ? cell(item, variables) : n + 1));
      const joined = branches.flatMap(({ expand, before, after }) =>
        expand(item, variables).map((inner) => [...own, ...before, ...inner, ...after]),
      );
      return joined.length > 0 ? joined : [[...own, ...unmatched]];
    });
}

function compileJsonTable({ document, passing, root, raises }: JsonTable): Expansion {
  const read = compile(document);
  const passed = passing.map(({ name, expr }) => ({ name, type: expr.type, cell: compile(expr) }));
  const expand = compileRowPath(root, raises);
  return (row) => {
    const value = read(row) as Jsonb | null;
    if (value === null) return [];
    return expand(
      value.root,
      new Map(passed.map(({ name, type, cell }) => [name, toJsonNode(cell(row), type)])),
    );
  };
}

export function compileTableItem({ source }: TableItem): Expansion {
  return source.kind === 'json' ? compileJsonTable(source) : compileFunctions(source);
}
