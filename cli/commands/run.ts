import { start } from '@deltaboard/engine';
import type { Command } from 'commander';
import { collectDataOption, type DataOption } from '../data.js';
import { loadCircuit } from '../load.js';
import { print, report } from '../terminal.js';
import { tickLines } from '../values.js';

interface RunOptions {
  readonly json?: boolean;
  readonly data?: readonly DataOption[];
}

async function run(path: string, { json, data }: RunOptions): Promise<void> {
  const { circuit, analysis, attempt, requireValidTicks } = await loadCircuit(path, data);
  const ticks = circuit.ticks ?? [];
  if (ticks.length === 0) report(`${path}: There are no ticks to run. Add some, or give --data SOURCE=FILE.`);

  const running = attempt(() => start(circuit, { history: false, sorted: true }));
  for (const [tick, entries] of ticks.entries()) {
    requireValidTicks(tick);
    const outputs = attempt(() => running.step(entries));
    if (json) await print([JSON.stringify({ tick, outputs })]);
    else await print([...(tick > 0 ? [''] : []), ...tickLines(`tick ${tick}`, outputs, analysis.nodes)]);
  }
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description("run a circuit and print each tick's outputs")
    .argument('<file>', 'a circuit file')
    .option('--json', 'print one line of JSON for each tick')
    .option(
      '--data <source=file>',
      'add the rows of a CSV or TSV file to tick 0 (repeatable)',
      collectDataOption,
    )
    .action(run);
}
