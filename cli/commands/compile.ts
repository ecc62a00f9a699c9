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
    .description('print the circuit of a SQL script or a Datalog program')
    .argument('<file>', 'a SQL script or a Datalog program')
    .addOption(dataOption())
    .action(compile);
}
