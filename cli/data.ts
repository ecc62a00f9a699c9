/** `--data SOURCE=FILE`: a file's rows, added to a source's entries from tick 0. */
import {
  analyze,
  CircuitError,
  decodeText,
  formatOfName,
  OpenQuestion,
  operators,
  own,
  readTable,
  type Circuit,
  type CircuitNode,
  type ColumnDeclaration,
  type Json,
  type ReadOptions,
  type Table,
  type WeightedRow,
} from '@deltaboard/engine';
import { InvalidArgumentError, Option } from 'commander';
import { flagsFor } from './data-flags.js';
import { Failure } from './failure.js';
import { report } from './terminal.js';
import { announceReading, blaming, describeIn } from './text-file.js';

export interface DataOption {
  readonly source: string;
  readonly path: string;
  readonly reading?: ReadOptions;
}

export interface DataFile extends DataOption {
  readonly bytes: Uint8Array;
}

function collectDataOption(argument: string, earlier: readonly DataOption[] = []): DataOption[] {
  const [, source, path] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (!source || !path) throw new InvalidArgumentError('Write SOURCE=FILE, such as orders=orders.csv.');
  return [...earlier, { source, path }];
}

export function dataOption(): Option {
  const help = 'add the rows of a CSV, TSV, JSON, change or .facts file to tick 0 (repeatable)';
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
function withRows(entry: Json | undefined, rows: readonly Json[], depth: number): Json {
  const written = entry ?? [];
  // The check of the ticks names an entry that is no list.
  if (!Array.isArray(written)) return written;
  return depth === 0 ? written.concat(rows) : [withRows(written[0], rows, depth - 1), ...written.slice(1)];
}

function isWeightedRow(json: Json): json is WeightedRow {
  return Array.isArray(json) && Array.isArray(json[0]) && typeof json[1] === 'number';
}

function readRows({ path, bytes, reading }: DataFile, source: CircuitNode, entry: Json | undefined): Table {
  const { id: name, columns, constraints } = source;
  const options: ReadOptions = {
    format: formatOfName(path),
    spread: 'one',
    ...reading,
    into: {
      name,
      constraints: typeof constraints === 'string' ? constraints : undefined,
      held: Array.isArray(entry) ? (entry as Json[]).filter(isWeightedRow) : [],
    },
  };
  announceReading(path, bytes.length);
  return blaming(path, () => {
    try {
      return readTable(decodeText(bytes, options.encoding), columns as ColumnDeclaration[], options);
    } catch (error) {
      if (!(error instanceof OpenQuestion)) throw error;
      const sentence = describeIn(path, error.diagnostics[0]!).replace(/[^.?]$/, '$&.');
      throw new Failure([`${sentence} ${flagsFor(error.question)}`]);
    }
  });
}

export function withData(circuit: Circuit, data: readonly DataFile[]): Circuit {
  if (data.length === 0) return circuit;
  const { nodes } = analyze(circuit, { ticks: false });
  const ticks = circuit.ticks?.length ? [...circuit.ticks] : [{}];
  for (const file of data) {
    const { source, path } = file;
    const node = sourceNamed(circuit, source);
    const info = nodes.get(source);
    // A source with broken columns is reported with the circuit's other problems.
    if (!info?.type) continue;
    const table = readRows(file, node, own(ticks[0], source));
    for (const name of table.absent) report(`${path}: warning: No row has the key "${name}", so it is NULL.`);
    table.ticks.forEach((rows, tick) => {
      const entry = withRows(own(ticks[tick], source), rows, info.clocks.length - 1);
      ticks[tick] = rows.length > 0 ? { ...ticks[tick], [source]: entry } : (ticks[tick] ?? {});
    });
  }
  return { ...circuit, ticks };
}
