import {
  derive,
  exportChanges,
  exportCsv,
  exportSql,
  exportTicks,
  type SqlDialect,
} from '@deltaboard/engine';
import { Option, type Command } from 'commander';
import { writeFile } from 'node:fs/promises';
import { addDataFlags } from '../data-flags.js';
import { dataOption, type DataOption } from '../data.js';
import { Failure } from '../failure.js';
import { loadCircuit, type LoadedCircuit } from '../load.js';
import { wholeNumber } from '../options.js';
import { print } from '../terminal.js';

const DIALECTS = ['postgres', 'feldera', 'materialize'];
const PICTURES = ['svg', 'png', 'tikz', 'dot', 'graphviz'];
const DATA = ['csv', 'changes'];
const MOST_TICKS = 10_000_000;

interface Options {
  readonly to: string;
  readonly output?: string;
  readonly ticks?: boolean;
  readonly derivation?: boolean;
  readonly node?: string;
  readonly tick?: number;
  readonly data?: readonly DataOption[];
}

/** The formats that each option is for. */
const USES = { ticks: DIALECTS, derivation: PICTURES, node: DATA, tick: ['csv'] };

function soleOutput({ path, circuit }: LoadedCircuit): string {
  const outputs = circuit.nodes.filter(({ op }) => op === 'output').map(({ id }) => id);
  if (outputs.length === 1) return outputs[0]!;
  throw new Failure([
    `${path}: say which wire with --node. The outputs are: ${outputs.join(', ') || 'none'}`,
  ]);
}

async function exported(loaded: LoadedCircuit, options: Options): Promise<string | Uint8Array> {
  const { circuit, attempt, requireValidTicks } = loaded;
  const { to, ticks, derivation, node, tick } = options;
  if (PICTURES.includes(to)) {
    const { picture } = await import('../picture.js');
    return picture(circuit, to, derivation ? attempt(() => derive(circuit)) : undefined);
  }
  if (DIALECTS.includes(to))
    return attempt(() => (ticks ? exportTicks : exportSql)(circuit, to as SqlDialect));
  requireValidTicks();
  const id = node ?? soleOutput(loaded);
  return attempt(() => (to === 'csv' ? exportCsv(circuit, id, tick) : exportChanges(circuit, id)));
}

async function exportFile(path: string, options: Options, command: Command): Promise<void> {
  const { to, output, data } = options;
  for (const [option, formats] of Object.entries(USES)) {
    if (option in options && !formats.includes(to))
      command.error(`error: option '--${option}' goes with --to ${formats.join(', ')}.`);
  }
  const isForTerminal = output === undefined && process.stdout.isTTY;
  if (to === 'png' && isForTerminal)
    command.error('error: a PNG is not text. Give --output, or redirect it to a file.');
  const content = await exported(await loadCircuit(path, { data }), options);
  if (isForTerminal) return print(String(content).trimEnd().split('\n'));
  // A file or a pipe gets the very bytes: a line break in a CSV cell is data.
  if (output === undefined) return void process.stdout.write(content);
  await writeFile(output, content).catch((error: Error) => {
    throw new Failure([`${output}: cannot write the file: ${error.message}`]);
  });
}

export function addExport(program: Command): void {
  const formats = [...DIALECTS, ...PICTURES, ...DATA];
  addDataFlags(program.command('export'))
    .description('write a circuit as SQL or as a picture, or one of its wires as data')
    .argument('<file>', 'a circuit file, a SQL script or a Datalog program')
    .addOption(new Option('--to <format>', 'what to write').choices(formats).makeOptionMandatory())
    .option('-o, --output <file>', 'write to this file instead of standard output')
    .option('--ticks', 'SQL: the ticks, instead of the tables and views')
    .option('--derivation', 'a picture: every step of the derivation')
    .option('--node <id>', 'csv, changes: the node whose wire to write (default: the only output)')
    .option('--tick <n>', 'csv: that tick alone (default: all)', wholeNumber(0, MOST_TICKS))
    .addOption(dataOption())
    .action(exportFile);
}
