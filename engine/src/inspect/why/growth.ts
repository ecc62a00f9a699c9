/**
 * The same ticks over more data. Copies of each source's rows join tick 0, with their names and keys changed so that
 * a copy meets the rows of the same copy alone. The later changes stay as they are, and so does what they lead to.
 */
import type { Json } from '../../algebra/json.js';
import type { Column } from '../../algebra/sql/index.js';
import { rowWriter, wireReader } from '../../algebra/wire-type.js';
import { ZERO, ZSet } from '../../algebra/zset.js';
import { check, type Checked } from '../../circuit/check.js';
import { own, type Circuit } from '../../circuit/document.js';
import { addEntry } from '../../circuit/edit.js';

type Pair = readonly [row: readonly Json[], weight: number];

interface Stock {
  readonly id: string;
  readonly rows: readonly Pair[];
  /** The columns in which copies differ. */
  readonly varied: readonly number[];
}

const KEY_PARAMETERS = ['on', 'by'];
/** A name whose text is read as something else, and would not be with a copy's number after it. */
const PARSED_NAME = /(\w+)\s*::|\b(?:cast|to_\w+|datalog_\w+)\s*\(\s*(?:\w+\.)?(\w+)/gi;
const PLAIN_COLUMN = /^\s*(\w+\.)?(\w+|"[^"]*"|\*)(\s+AS\s+\S+)?\s*$/i;

/** What a source holds at its fullest. */
function fullest({ id, type }: Checked, { ticks = [] }: Circuit): Pair[] {
  const read = wireReader(type);
  const changes = ticks.map((entries) => (own(entries, id) === undefined ? ZERO : read(own(entries, id))));
  const held = new ZSet();
  const sizes = changes.map((change) => held.addAll(change).size - held.negatives);
  const best = sizes.reduce((found, size, tick) => (size > sizes[found]! ? tick : found), 0);
  for (const change of changes.slice(best + 1)) held.addAll(change, -1);
  const write = rowWriter(type.columns);
  return held.entries().flatMap(([row, weight]) => (weight > 0 ? [[write(row), weight] as const] : []));
}

/** Keys vary, and so does any column that the circuit only passes on. One that it tests or computes with stays. */
function variation(nodes: readonly Checked[]): (columns: readonly Column[]) => number[] {
  const code = nodes
    .filter(({ algebra }) => algebra !== 'source')
    .flatMap(({ node, operator }) =>
      operator.parameters.flatMap(({ name, kind }) => {
        const text = node[name];
        return typeof text === 'string'
          ? [{ isKey: KEY_PARAMETERS.includes(name), isList: kind === 'select', text }]
          : [];
      }),
    );
  const wordsOf = (texts: readonly string[]): Set<string> =>
    new Set(texts.flatMap((text) => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []));
  const keys = wordsOf(code.filter(({ isKey }) => isKey).map(({ text }) => text));
  const computed = wordsOf(
    code.flatMap(({ isList, text }) =>
      isList ? text.split(',').filter((item) => !PLAIN_COLUMN.test(item)) : [text],
    ),
  );
  const parsed = wordsOf(
    code.flatMap(({ text }) =>
      [...text.matchAll(PARSED_NAME)].map(([, cast, argument]) => (cast ?? argument)!),
    ),
  );
  const canVary = ({ name, type }: Column): boolean =>
    ['text', 'varchar'].includes(type.name)
      ? !parsed.has(name.toLowerCase())
      : ['integer', 'bigint'].includes(type.name);
  return (columns) => {
    const able = columns.flatMap((column, i) =>
      canVary(column) ? [{ name: column.name.toLowerCase(), i }] : [],
    );
    const chosen = able.filter(({ name }) => keys.has(name) || !computed.has(name));
    return (chosen.length > 0 ? chosen : able).map(({ i }) => i);
  };
}

/** The type `varchar(n)` and a table's constraints would refuse rows that nobody wrote. */
function unconstrained(circuit: Circuit, stocks: readonly Stock[]): Circuit {
  const nodes = circuit.nodes.map((node) => {
    if (!stocks.some(({ id }) => id === node.id)) return node;
    const columns = (node.columns as { type: string }[]).map((column) => ({
      ...column,
      type: column.type.replace(/^(varchar|character varying)\s*\(\s*\d+\s*\)$/i, 'varchar'),
    }));
    return { ...node, columns, constraints: undefined };
  });
  return { ...circuit, nodes };
}

export class Growth {
  private readonly stocks: readonly Stock[];
  /** Wider than the range of the integers that vary, so that no two copies share one. */
  private readonly stride: number;

  constructor(private readonly circuit: Circuit) {
    const { nodes } = check(circuit);
    const variedOf = variation(nodes);
    const stocks = nodes
      .filter(({ operator, clocks }) => operator.role === 'entry' && clocks.length === 1)
      .map((source) => ({
        id: source.id,
        varied: variedOf(source.type.columns),
        rows: fullest(source, circuit),
      }))
      .filter(({ varied, rows }) => varied.length > 0 && rows.length > 0);
    // Beside larger tables, one of a single row is a setting.
    const larger = stocks.filter(({ rows }) => rows.length > 1);
    this.stocks = larger.length > 0 ? larger : stocks;
    const integers = this.stocks.flatMap(({ rows, varied }) =>
      rows.flatMap(([row]) => varied.map((i) => row[i]).filter((cell) => typeof cell === 'number')),
    );
    this.stride =
      1 + integers.reduce((a, b) => Math.max(a, b), 0) - integers.reduce((a, b) => Math.min(a, b), 0);
  }

  /** How many rows each copy adds. */
  get rows(): number {
    return this.stocks.reduce((count, { rows }) => count + rows.length, 0);
  }

  /** The circuit with so many times its data. */
  times(factor: number): Circuit {
    if (factor === 1) return this.circuit;
    return this.stocks.reduce(
      (grown, stock) => addEntry(grown, 0, stock.id, this.copies(stock, factor - 1)),
      unconstrained(this.circuit, this.stocks),
    );
  }

  private copies({ rows, varied }: Stock, count: number): Pair[] {
    const vary = (cell: Json, copy: number): Json => {
      if (typeof cell === 'number') return cell + copy * this.stride;
      // A bigint beyond 2^53 is written as digits, and is left alone.
      return typeof cell === 'string' && !/^-?\d{16,19}$/.test(cell) ? `${cell} ${copy + 1}` : cell;
    };
    return Array.from({ length: count }, (_, i) =>
      rows.map(([row, weight]): Pair => [
        row.map((cell, column) => (varied.includes(column) ? vary(cell, i + 1) : cell)),
        weight,
      ]),
    ).flat();
  }
}
