/** A wire's value, from its JSON form to lines for people to read. */
import {
  formatValue,
  isNumericType,
  readValue,
  type Json,
  type NodeInfo,
  type WireType,
} from '@deltaboard/engine';
import { gridLines, type GridColumn } from './grid.js';

type Pairs = readonly (readonly [row: readonly Json[], rest: Json])[];
type Column = WireType['columns'][number];

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Text is quoted only where it could be taken for NULL, or could not be seen. */
function cellText(json: Json, { type }: Column): string {
  if (typeof json === 'string' && /^(NULL|)$|^[\s"]|\s$/.test(json)) return JSON.stringify(json);
  return formatValue(readValue(json, type), type);
}

/** A row of cells for each row of a Z-set, with its weight last. A group's rows each repeat its key. */
function zsetRows(value: Json, { kind, columns }: WireType): string[][] {
  const pairs = value as unknown as Pairs;
  const flat: Pairs =
    kind === 'indexed'
      ? pairs.flatMap(([key, group]) =>
          (group as unknown as Pairs).map(([row, w]) => [[...key, ...row], w] as const),
        )
      : pairs;
  return flat.map(([row, weight]) => [
    ...row.map((json, i) => cellText(json, columns[i]!)),
    `${(weight as number) > 0 ? '+' : ''}${weight as number}`,
  ]);
}

/** Inside `depth` scopes a value is a list of lists, and each row starts with its iteration in each of them. */
function nestedRows(value: Json, type: WireType, depth: number): string[][] {
  if (depth === 0) return zsetRows(value, type);
  return (value as readonly Json[]).flatMap((inner, iteration) =>
    nestedRows(inner, type, depth - 1).map((row) => [String(iteration), ...row]),
  );
}

export function valueLines(name: string, value: Json, info: NodeInfo): string[] {
  const type = info.type!;
  if (type.kind === 'integer') return [`${name}: ${JSON.stringify(value).replaceAll(',', ', ')}`];
  const scopes = info.wireClocks.slice(1);
  const rows = nestedRows(value, type, scopes.length);
  if (rows.length === 0) return [`${name}: no rows`];
  const columns: GridColumn[] = [
    ...scopes.map((id): GridColumn => ({
      heading: scopes.length > 1 ? `iteration of ${id}` : 'iteration',
      align: 'right',
    })),
    ...type.columns.map((column): GridColumn => ({
      heading: column.name,
      align: isNumericType(column.type) ? 'right' : 'left',
    })),
    { heading: 'weight', align: 'right' },
  ];
  return [`${name}:`, ...indent(gridLines(columns, rows))];
}

/** One tick's entries or outputs, under a heading. */
export function tickLines(
  heading: string,
  values: Readonly<Record<string, Json>>,
  nodes: ReadonlyMap<string, NodeInfo>,
): string[] {
  const lines = Object.entries(values).flatMap(([id, value]) => valueLines(id, value, nodes.get(id)!));
  return [heading, ...indent(lines.length > 0 ? lines : ['nothing'])];
}
