import { start } from '@deltaboard/engine';
import type { Command } from 'commander';
import { dataOption, type DataOption } from '../data.js';
import { loadCircuit } from '../load.js';
import { print, report } from '../terminal.js';
import { tickLines } from '../values.js';

interface RunOptions {
  readonly json?: boolean;
  readonly data?: readonly DataOption[];
}

async function run(path: string, { json, data }: RunOptions): Promise<void> {
  const { circuit, analysis, attempt, requireValidTicks, refusal } = await loadCircuit(path, {
    data,
    toRun: true,
  });
  const ticks = circuit.ticks ?? [];
  if (ticks.length === 0) report(`${path}: There are no ticks to run. Add some, or give --data SOURCE=FILE.`);
  if (!circuit.nodes.some(({ op }) => op === 'output'))
    report(`${path}: There is no view or output to print.`);

  const running = attempt(() => start(circuit, { history: false, sorted: true }));
  for (const [tick, entries] of ticks.entries()) {
    requireValidTicks(tick);
    const outputs = attempt(() => running.step(entries));
    if (json) await print([JSON.stringify({ tick, outputs })]);
    else await print([...(tick > 0 ? [''] : []), ...tickLines(`tick ${tick}`, outputs, analysis.nodes)]);
  }
  if (refusal) throw refusal;
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description("run a circuit and print each tick's outputs")
    .argument('<file>', 'a circuit file, run as drawn, or a SQL script, run incrementally')
    .option('--json', 'print one line of JSON for each tick')
    .addOption(dataOption())
    .action(run);
}
