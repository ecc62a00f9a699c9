/**
 * The rows of a statement's query. It is compiled like a view, and the circuit is run for one tick on the tables as
 * they stand. A query that only filters and maps one table is applied to its rows at once.
 */
import { DataError } from '../../algebra/errors.js';
import type { Json } from '../../algebra/json.js';
import { MOST_ROWS, type Row } from '../../algebra/row-map.js';
import { BIGINT } from '../../algebra/sql/index.js';
import { rowWriter, wireReader, zsetOf } from '../../algebra/wire-type.js';
import type { ZSet } from '../../algebra/zset.js';
import { CircuitError } from '../../circuit/diagnostic.js';
import { circuitOf } from '../../circuit/document.js';
import { compile } from '../../expression/index.js';
import { compileOrdering } from '../../expression/windows/index.js';
import { projection } from '../../operators/kernels/rowwise.js';
import { incrementalize } from '../../rewrite/derivation.js';
import { start } from '../../runtime/run.js';
import { Schema, tableWire } from '../draw/schema.js';
import { columnsFor, declarationsOf } from '../draw/wire.js';
import type { Box, Select } from '../graph/box.js';
import { hasSubquery, type Field } from '../graph/field.js';
import { merged } from '../graph/merge.js';
import { riskOf } from '../graph/risk.js';
import { partsOf } from '../graph/traverse.js';
import { fromTheTop, type Plan } from '../plan/plan.js';
import type { View } from './database.js';
import { plan } from '../plan/planner.js';
import { computed } from '../resolve/query.js';
import type { Query } from '../resolve/scope.js';
import { byPosition, candidates, Narrowing, restrictionsIn } from './narrowing.js';
import type { Statement } from './statement.js';
import { clockEntry } from './set-clock.js';
import { Table } from './table.js';

function scanned(box: Select, statement: Statement): Row[] | undefined {
  const [input, other] = box.inputs;
  if (other || input?.on || partsOf(box).exprs.some(hasSubquery)) return undefined;
  const source = input?.box;
  if (source && !(source.kind === 'source' && source.relation instanceof Table)) return undefined;
  const placed = byPosition(source?.fields ?? []);
  const tests = box.where.toSorted((a, b) => riskOf(a) - riskOf(b)).map((test) => compile(placed(test)));
  const project = projection(box.outputs.map(({ expr }) => ({ expr: placed(expr) })));
  const rows = source ? candidates(statement, source, restrictionsIn(box.where)) : [[]];
  return rows.filter((row) => tests.every((test) => test(row) === true)).map((row) => project(row));
}

function listed(rows: ZSet): Row[] {
  if (rows.values.reduce((total, weight) => total + weight, 0) > MOST_ROWS)
    throw new DataError(`a statement may write at most ${MOST_ROWS.toLocaleString('en')} rows`);
  return rows.entries().flatMap(([row, weight]) => Array<Row>(weight).fill(row));
}

function readsWatermark(root: Plan): boolean {
  return fromTheTop(root).some((part) => {
    if (part.kind !== 'source') return false;
    const { time, box } = part.relation as Partial<View>;
    return typeof time === 'object' || (box !== undefined && readsWatermark(plan(box)));
  });
}

function run(box: Box, statement: Statement): Row[] {
  const root = plan(box);
  if (readsWatermark(root))
    throw new DataError('a statement cannot read a view with a watermark, which depends on the ticks before');
  const narrowing = new Narrowing(root, statement);
  const entries: [string, Json][] = [];
  const schema: Schema = new Schema(statement.database, (table, source) => {
    const columns = columnsFor([...table.columns, { name: 'place', type: BIGINT }] as Field[]);
    const id = schema.board.reserve(table.name);
    const write = rowWriter(columns);
    schema.board.place(id, { op: 'table', parameters: { columns: declarationsOf(columns) } });
    entries.push([id, narrowing.rowsOf(source).map((row) => [write(row), 1])]);
    return tableWire(id, table.name, columns);
  });
  const wire = schema.query(root, 'statement', { start: 0, end: 0 });
  if (schema.hasClock) entries.push([schema.clockId(), clockEntry(statement.database.now)]);
  const output = schema.board.add({ op: 'output', name: 'result', inputs: [wire.id] });
  const drawn = circuitOf(schema.board.nodes);
  try {
    // At tick 0 the change is the whole result, and an incremental loop is semi-naive.
    const circuit = drawn.nodes.some(({ op }) => op === 'scope') ? incrementalize(drawn) : drawn;
    const result = start(circuit, { history: false }).step(Object.fromEntries(entries))[output];
    return listed(wireReader(zsetOf(box.fields))(result).toZSet());
  } catch (error) {
    throw error instanceof CircuitError ? new DataError(error.diagnostics[0]!.message) : error;
  }
}

/** In the query's order. A row may have more values after those of the columns. */
export function evaluate(query: Query, statement: Statement): Row[] {
  const { box, order } = computed(query);
  const rows = scanned(merged(box as Select), statement) ?? run(box, statement);
  if (rows.length < 2) return rows;
  const ordering = compileOrdering(order.map((key) => ({ ...key, expr: byPosition(box.fields)(key.expr) })));
  return rows
    .map((row) => ({ row, keys: ordering.keysOf(row) }))
    .sort(ordering.compare)
    .map(({ row }) => row);
}
