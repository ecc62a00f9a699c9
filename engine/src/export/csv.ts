/** A wire's values as CSV, which a spreadsheet opens without running any of it and which `readTable` reads back exactly. */
import { formatValue, type SqlType } from '../algebra/sql/index.js';
import { typeCategory } from '../algebra/sql/types.js';
import type { Value } from '../algebra/value.js';
import type { ZSet } from '../algebra/zset.js';
import type { Circuit } from '../circuit/document.js';
import type { Sheet } from '../trace/sheet.js';
import { probe } from './probe.js';

/** Without it, Excel takes UTF-8 for a legacy encoding. */
const BYTE_ORDER_MARK = '\ufeff';
/** What a spreadsheet would run. An apostrophe in front keeps it text, and the reader takes one off. */
const FORMULA = /^'*[=+\-@\t\r]/;
const PLAIN = /^[\w.:+-]+( [\w.:+-]+)*$/;
const NULL_WORD = /^(null|none|nil|nan?|-)$/i;

function quoted(text: string): string {
  return PLAIN.test(text) && !NULL_WORD.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

function textCell(text: string): string {
  return quoted(FORMULA.test(text) ? `'${text}` : text);
}

function cell(value: Value, type: SqlType): string {
  if (value === null) return '';
  return (typeCategory(type.name) === 'string' ? textCell : quoted)(formatValue(value, type));
}

/**
 * The wire at one tick, or at all of the document's. In a scope it has a column for each scope's iteration, and each
 * tick's last iteration stands for all later ones.
 */
export function exportCsv(circuit: Circuit, id: string, at?: number): string {
  const { columns, scopes, isInteger, sheets } = probe(circuit, id);
  const names = columns.map(({ name }) => name);
  const own = (name: string): string =>
    names.some((other) => other.toLowerCase() === name) ? own(`_${name}`) : name;
  const iterations = scopes.map((_, depth) => (scopes.length > 1 ? `iteration${depth + 1}` : 'iteration'));
  const clocks = [...(at === undefined ? ['tick'] : []), ...iterations];
  const header = [...clocks.map(own), ...names, ...(isInteger ? [] : [own('weight')])];
  const lines = [header.map(textCell).join(',')];
  const write = (sheet: Sheet<ZSet>, time: readonly number[]): void => {
    if (Array.isArray(sheet)) return sheet.forEach((part, iteration) => write(part, [...time, iteration]));
    for (const [row, weight] of sheet.sorted()) {
      const cells = columns.map(({ type }, i) => cell(row[i] as Value, type));
      lines.push([...time, ...cells, ...(isInteger ? [] : [weight])].join(','));
    }
  };
  for (const [tick, sheet] of sheets(at === undefined ? (circuit.ticks?.length ?? 0) : at + 1)) {
    if (at === undefined) write(sheet, [tick]);
    else if (tick === at) write(sheet, []);
  }
  return `${BYTE_ORDER_MARK}${lines.join('\n')}\n`;
}
