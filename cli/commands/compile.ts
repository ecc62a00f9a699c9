import { printCircuit } from '@deltaboard/engine';
import type { Command } from 'commander';
import { dataOption, type DataOption } from '../data.js';
import { addDataFlags } from '../data-flags.js';
import { loadCircuit } from '../load.js';
import { print } from '../terminal.js';

async function compile(path: string, { data }: { readonly data?: readonly DataOption[] }): Promise<void> {
  const { circuit } = await loadCircuit(path, { data });
  await print(printCircuit(circuit).trimEnd().split('\n'));
}

export function addCompile(program: Command): void {
  addDataFlags(program.command('compile'))
    .description("print a SQL script's circuit")
    .argument('<file>', 'a SQL script')
    .addOption(dataOption())
    .action(compile);
}
