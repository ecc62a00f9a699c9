import { derive, incrementalize, printCircuit } from '@deltaboard/engine';
import type { Command } from 'commander';
import { loadCircuit } from '../load.js';
import { print } from '../terminal.js';

async function printIncremental(path: string, { expand }: { readonly expand?: boolean }): Promise<void> {
  const { circuit, attempt } = await loadCircuit(path);
  const result = attempt(() => (expand ? derive(circuit).at(-1)!.circuit : incrementalize(circuit)));
  await print(printCircuit(result).trimEnd().split('\n'));
}

export function addIncrementalize(program: Command): void {
  program
    .command('incrementalize')
    .description("print the circuit that outputs the changes to a circuit's outputs")
    .argument('<file>', 'a circuit file, a SQL script or a Datalog program')
    .option('--expand', 'expand incremental nodes into primitive operators')
    .action(printIncremental);
}
