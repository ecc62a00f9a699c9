/** The circuit file. Fields that this version does not know are kept, so opening and saving loses nothing. */
import { descriptions } from '../operators/descriptions.js';
import type { CircuitNode } from '../operators/node.js';
import { withCanonicalValues } from './canonical.js';
import { CircuitError } from './diagnostic.js';
import type { Circuit, Script } from './document.js';
import { valueFlaw } from './limits.js';
import { locator, syntaxFlaw, withoutByteOrderMark } from './locate.js';
import { migrate } from './migrations.js';
import { headerFlaw, requireShape, shapeFlaws, type Flaw } from './schema.js';

const MOST_FLAWS_REPORTED = 10;

export function parseCircuit(text: string): Circuit {
  const json = withoutByteOrderMark(text);
  const refuse = (flaws: readonly Flaw[]): never => {
    const locate = locator(json);
    throw new CircuitError(
      flaws
        .slice(0, MOST_FLAWS_REPORTED)
        .map(({ path, message }) => ({ severity: 'error', message, ...locate(path) })),
    );
  };
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch (error) {
    throw CircuitError.of(syntaxFlaw(json, error as Error));
  }
  const header = headerFlaw(stored);
  const flaw = header ?? valueFlaw(stored);
  if (flaw) refuse([flaw]);
  const circuit = migrate(stored);
  const flaws = shapeFlaws(circuit);
  if (flaws.length > 0) refuse(flaws);
  return circuit as Circuit;
}

type Field = [name: string, value: unknown];

/** An object's fields in a fixed order: those named `first`, any others by name, then those named `last`. */
function fieldsOf(object: object, first: readonly string[], last: readonly string[] = []): Field[] {
  const fields = new Map<string, unknown>(Object.entries(object));
  const named = new Set([...first, ...last]);
  const others = [...fields.keys()].filter((name) => !named.has(name)).sort();
  return [...first, ...others, ...last].flatMap((name): Field[] =>
    fields.get(name) === undefined ? [] : [[name, fields.get(name)]],
  );
}

function inline(fields: readonly Field[]): string {
  return `{${fields.map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`).join(',')}}`;
}

function block(open: string, lines: readonly string[], close: string): string {
  return lines.length === 0 ? open + close : `${open}\n    ${lines.join(',\n    ')}\n  ${close}`;
}

function printNode(node: CircuitNode): string {
  const parameters = descriptions.get(node.op)?.parameters.map(({ name }) => name) ?? [];
  const { columns } = node;
  const isColumnList =
    Array.isArray(columns) && columns.every((column) => typeof column === 'object' && column);
  const ordered = isColumnList
    ? {
        ...node,
        columns: columns.map((column: object) => Object.fromEntries(fieldsOf(column, ['name', 'type']))),
      }
    : node;
  return inline(fieldsOf(ordered, ['id', 'op', 'inputs', ...parameters], ['incremental', 'scope']));
}

function printScript(script: Script): string {
  const lines = script.lines.map((line) => JSON.stringify(line));
  const printed = block('[', lines, ']').replaceAll('\n', '\n  ');
  const fields = fieldsOf(script, ['lines', 'digest'], ['data']).map(
    ([name, value]) => `${JSON.stringify(name)}: ${name === 'lines' ? printed : JSON.stringify(value)}`,
  );
  return block('{', fields, '}');
}

function printList(items: readonly object[] = [], first: readonly string[]): string {
  const lines = items.map((item) => inline(fieldsOf(item, first)));
  return block('[', lines, ']');
}

/** Fixed key order, and one line for each line of SQL, node, tick and position, so that files diff well. */
export function printCircuit(circuit: Circuit): string {
  requireShape(circuit);
  return printAsTyped(withCanonicalValues(circuit));
}

/** The same with each Z-set left as it is, for work in progress. */
export function printAsTyped(circuit: Circuit): string {
  const { sql, souffle, edn, nodes, ticks, layout } = circuit;
  const order = new Map(nodes.map(({ id }, i) => [id, i]));
  const byNode = (record: object): Field[] =>
    fieldsOf(record, []).sort(([a], [b]) => (order.get(a) ?? order.size) - (order.get(b) ?? order.size));
  const printed = new Map([
    ['sql', sql && printScript(sql)],
    ['souffle', souffle && printScript(souffle)],
    ['edn', edn && printScript(edn)],
    ['nodes', block('[', nodes.map(printNode), ']')],
    ['ticks', block('[', ticks?.map((entries) => inline(byNode(entries))) ?? [], ']')],
    ['subcircuits', printList(circuit.subcircuits, ['name', 'nodes', 'inputs', 'outputs'])],
    ['notes', printList(circuit.notes, ['text', 'at'])],
    [
      'layout',
      block(
        '{',
        byNode(layout ?? {}).map((field) => inline([field]).slice(1, -1)),
        '}',
      ),
    ],
  ]);
  const lines = fieldsOf(circuit, ['format', 'version', 'title', 'description'], [...printed.keys()]).map(
    ([name, value]) => `  ${JSON.stringify(name)}: ${printed.get(name) ?? JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}
