/** A circuit's ticks, for the tables that `exportSql` makes. */
import type { Row } from '../algebra/row-map.js';
import { formatValue, isIntegerType, type Column } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';
import { difference, ZERO, ZSet, type Collection } from '../algebra/zset.js';
import { check, type Checked } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit } from '../circuit/document.js';
import { blame, EntriesReader } from '../circuit/entries.js';
import { checkTicks } from '../circuit/tick-checker.js';
import { changeRecords, copiesOf } from './changes.js';
import type { Dialect } from './sql/dialect.js';
import { comparable, listed } from './sql/query.js';
import { Names, spellName, spellText } from './sql/text.js';
import { publicNames, sourcesOf, storedColumns } from './tables.js';
import { targetOf, type SqlDialect } from './targets.js';

const ROWS_IN_AN_INSERT = 1000;

/** One table, tick after tick. Its names are not yet quoted. */
class Table {
  readonly columns: readonly Column[];
  rows = new ZSet();

  constructor(
    readonly node: Checked,
    readonly name: string,
    dialect: Dialect,
  ) {
    this.columns = storedColumns(node, dialect);
  }

  /** Takes a tick's entry, and gives the change to the rows. An input's rows end in their weight. */
  advance(entry: Collection): ZSet {
    if (this.node.operator.memory) {
      this.rows.addAll(entry);
      return entry.toZSet();
    }
    const before = this.rows;
    this.rows = ZSet.of(
      entry
        .toZSet()
        .entries()
        .map(([row, weight]) => [[...row, weight], 1]),
    );
    return difference(this.rows, before);
  }
}

/** A string takes the type of the column that it meets. */
function literal(value: Value, { type }: Column, dialect: Dialect): string {
  const text = formatValue(value, type);
  const isBare = value === null || isIntegerType(type) || type.name === 'numeric' || type.name === 'boolean';
  return isBare ? text : spellText(text, dialect);
}

/** SQL cannot delete one of two equal rows, so all go and those that remain are put back. */
function statements(table: Table, change: ZSet, dialect: Dialect): string[] {
  const name = spellName(table.name, dialect);
  const columns = table.columns.map((column) => ({ ...column, name: spellName(column.name, dialect) }));
  const entries = change.sorted();
  const deletes = entries.flatMap(([row, weight]) => {
    const tests = columns.map((column, i) =>
      row[i] === null
        ? `${column.name} IS NULL`
        : `${comparable(column, dialect)} = ${literal(row[i] as Value, column, dialect)}`,
    );
    return weight < 0 ? [`DELETE FROM ${name} WHERE ${tests.join(' AND ') || 'true'};`] : [];
  });
  const rows = copiesOf(entries.map(([row, weight]) => [row, weight < 0 ? table.rows.weight(row) : weight]));
  if (columns.length === 0) return [...deletes, ...rows.map(() => `INSERT INTO ${name} DEFAULT VALUES;`)];
  const tuple = (row: Row): string =>
    `(${columns.map((column, i) => literal(row[i] as Value, column, dialect)).join(', ')})`;
  const inserts = Array.from({ length: Math.ceil(rows.length / ROWS_IN_AN_INSERT) }, (_, i) =>
    listed(
      `INSERT INTO ${name} VALUES`,
      rows.slice(i * ROWS_IN_AN_INSERT, (i + 1) * ROWS_IN_AN_INSERT).map(tuple),
    ),
  );
  return [...deletes, ...inserts.map((insert) => `${insert};`)];
}

const FELDERA_PREAMBLE = `#!/bin/sh
# Sends each tick to a running pipeline as one transaction: sh ticks.sh http://HOST:8080/v0/pipelines/NAME
set -eu
pipeline=\${1:?Give the address of the pipeline}
post() { curl --fail-with-body --silent --show-error --request POST --data-binary @- "$pipeline/$1"; }
changes() { post "ingress/$1?format=json&update_format=insert_delete"; }`;

/** The shell reads no part of it: the name is percent-encoded, and each record is one line that starts with a brace. */
function request(table: Table, change: ZSet): string[] {
  const quoted = /^[a-z_][a-z\d_]*$/.test(table.name) ? table.name : `"${table.name.replaceAll('"', '""')}"`;
  const path = encodeURIComponent(quoted.replace(/\p{Cs}/gu, '\ufffd')).replaceAll("'", '%27');
  return [`changes '${path}' <<'END'`, ...changeRecords(change, table.columns), 'END'];
}

const FORMS: Record<
  SqlDialect,
  { head: string[]; write: typeof statements; tick(n: number, lines: string[]): string[] }
> = {
  postgres: {
    head: [],
    write: statements,
    tick: (n, lines) => [`-- Tick ${n}`, 'BEGIN;', ...lines, 'COMMIT;'],
  },
  // Materialize allows no DELETE in a transaction.
  materialize: { head: [], write: statements, tick: (n, lines) => [`-- Tick ${n}`, ...lines] },
  feldera: {
    head: [FELDERA_PREAMBLE],
    write: request,
    tick: (n, lines) => [
      `# Tick ${n}`,
      'post start_transaction </dev/null',
      ...lines,
      'post commit_transaction </dev/null',
    ],
  },
};

/** One text for each tick: statements, or for Feldera its change files, in a shell script that posts them. */
export function tickTexts(circuit: Circuit, name: SqlDialect): string[] {
  const { dialect } = targetOf(name);
  const { nodes } = check(circuit);
  const ticks = circuit.ticks ?? [];
  const problem = checkTicks(nodes, ticks);
  if (problem) throw new CircuitError([problem]);
  const ids = publicNames(nodes, new Names(dialect, 'relations'));
  const tables = sourcesOf(nodes).map((node) => new Table(node, ids.get(node)!, dialect));
  const reader = new EntriesReader(nodes);
  return ticks.map((entries, tick) => {
    reader.read(entries, tick);
    const lines = tables.flatMap((table) => {
      try {
        const change = table.advance((reader.of(table.node.id)!.value as Collection | undefined) ?? ZERO);
        return change.size > 0 ? FORMS[name].write(table, change, dialect) : [];
      } catch (error) {
        throw blame(error, table.node.id, tick);
      }
    });
    return FORMS[name].tick(tick, lines).join('\n');
  });
}

export function exportTicks(circuit: Circuit, dialect: SqlDialect): string {
  const ticks = tickTexts(circuit, dialect);
  return `${[...FORMS[dialect].head, ...ticks].join('\n\n')}\n`;
}
