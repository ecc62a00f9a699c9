import { startWatched, type Progress } from '@deltaboard/engine';
import type { Command } from 'commander';
import { dataOption, type DataOption } from '../data.js';
import { addDataFlags } from '../data-flags.js';
import { loadCircuit } from '../load.js';
import { print, report, showProgress } from '../terminal.js';
import { tickLines } from '../values.js';

interface RunOptions {
  readonly json?: boolean;
  readonly data?: readonly DataOption[];
}

const EXAMPLES = `
Examples:
  deltaboard run shop.sql --data orders=orders.csv
  deltaboard run shop.sql --data orders=orders.csv --dates day-first --tick-column day
  deltaboard run paths.json --json --data edges=changes.jsonl --rows-per-tick 100`;

function describeProgress({ tick, iterations, touched }: Progress, ticks: number): string {
  const count = (n: number): string => n.toLocaleString('en');
  return [
    `Tick ${count(tick)}, ${Math.floor((100 * tick) / ticks)}% of ${count(ticks)} done`,
    ...iterations.map((iteration) => `iteration ${count(iteration)}`),
    ...(touched > 0 ? [`${count(touched)} rows touched`] : []),
  ].join(', ');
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

  const watch = (progress: Progress): void => showProgress(() => describeProgress(progress, ticks.length));
  const running = attempt(() => startWatched(circuit, { history: false, sorted: true }, watch));
  for (const [tick, entries] of ticks.entries()) {
    requireValidTicks(tick);
    watch({ tick, iterations: [], touched: 0 });
    const outputs = attempt(() => running.step(entries));
    if (json) await print([JSON.stringify({ tick, outputs })]);
    else await print([...(tick > 0 ? [''] : []), ...tickLines(`tick ${tick}`, outputs, analysis.nodes)]);
  }
  if (refusal) throw refusal;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description("run a circuit and print each tick's outputs")
    .argument('<file>', 'a circuit file, run as drawn; or SQL or Datalog, run incrementally')
    .option('--json', 'print one line of JSON for each tick')
    .addOption(dataOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
  addDataFlags(command);
}
