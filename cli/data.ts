/** `--data SOURCE=FILE`: a file's rows, added to a source's entry at tick 0. */
import {
  analyze,
  CircuitError,
  operators,
  own,
  readTable,
  type Circuit,
  type CircuitNode,
  type ColumnDeclaration,
  type Json,
} from '@deltaboard/engine';
import { InvalidArgumentError, Option } from 'commander';
import { blaming } from './text-file.js';

export interface DataOption {
  readonly source: string;
  readonly path: string;
}

export interface DataFile extends DataOption {
  readonly text: string;
}

function collectDataOption(argument: string, earlier: readonly DataOption[] = []): DataOption[] {
  const [, source, path] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (!source || !path) throw new InvalidArgumentError('Write SOURCE=FILE, such as orders=orders.csv.');
  return [...earlier, { source, path }];
}

export function dataOption(): Option {
  const help = 'add the rows of a CSV or TSV file to tick 0 (repeatable)';
  return new Option('--data <source=file>', help).argParser<DataOption[]>(collectDataOption);
}

function takesRows({ op, columns }: CircuitNode): boolean {
  return operators.get(op)?.role === 'entry' && Array.isArray(columns);
}

function sourceNamed({ nodes }: Circuit, source: string): CircuitNode {
  const sources = nodes.filter(takesRows);
  const node = sources.find(({ id }) => id === source);
  if (node) return node;
  const choice = sources.map(({ id }) => `"${id}"`).join(', ') || 'none';
  throw CircuitError.of({
    message: `--data needs a table or an input with columns, and "${source}" is neither. This circuit has ${choice}.`,
  });
}

/** Inside `depth` scopes an entry lists a value for each iteration, and the rows join the first. */
function withRows(entry: Json | undefined, rows: Json[], depth: number): Json {
  const written = entry ?? [];
  // The check of the ticks names an entry that is no list.
  if (!Array.isArray(written)) return written;
  return depth === 0 ? written.concat(rows) : [withRows(written[0], rows, depth - 1), ...written.slice(1)];
}

export function withData(circuit: Circuit, data: readonly DataFile[]): Circuit {
  if (data.length === 0) return circuit;
  const { nodes } = analyze(circuit, { ticks: false });
  const [written = {}, ...later] = circuit.ticks ?? [];
  const first = data.reduce((entries, { source, path, text }) => {
    const columns = sourceNamed(circuit, source).columns as ColumnDeclaration[];
    const info = nodes.get(source);
    // A source with broken columns is reported with the circuit's other problems.
    if (!info?.type) return entries;
    const { rows } = blaming(path, () => readTable(text, columns));
    return { ...entries, [source]: withRows(own(entries, source), rows, info.clocks.length - 1) };
  }, written);
  return { ...circuit, ticks: [first, ...later] };
}
