import { describeDiagnostic, findCounterexample, type Counterexample } from '@deltaboard/engine';
import type { Command } from 'commander';
import { EXIT } from '../failure.js';
import { grade, isGrading } from '../grading.js';
import { loadCircuit, type LoadedCircuit } from '../load.js';
import { wholeNumber } from '../options.js';
import { print } from '../terminal.js';
import { blaming } from '../text-file.js';
import { indent, tickLines, valueLines } from '../values.js';

interface CheckOptions {
  readonly changes?: boolean;
  readonly json?: boolean;
  readonly seed: number;
  readonly trials: number;
}

type Pair = readonly [LoadedCircuit, LoadedCircuit];

function outcomeLines({ output, outcomes }: Counterexample, pair: Pair, changes?: boolean): string[] {
  return pair.flatMap(({ path, analysis }, i) => {
    const outcome = outcomes[i];
    if (!outcome) return [`${path} runs.`];
    if ('failure' in outcome) return [`${path} stops: ${describeDiagnostic(outcome.failure)}`];
    const heading = changes && i === 0 ? `The output of ${path} changes by` : `${path} outputs`;
    return [heading, ...indent(valueLines(output!, outcome.value, analysis.nodes.get(output!)!))];
  });
}

function counterexampleLines(found: Counterexample, pair: Pair, changes?: boolean): string[] {
  const last = found.ticks.length - 1;
  return [
    `The circuits differ at tick ${last} of this input, the smallest found:`,
    '',
    ...found.ticks.flatMap((entries, tick) => tickLines(`tick ${tick}`, entries, pair[0].analysis.nodes)),
    '',
    ...outcomeLines(found, pair, changes),
    '',
    'To replay it, put this in a circuit file:',
    `"ticks": ${JSON.stringify(found.ticks)}`,
  ];
}

async function compare(first: string, second: string, options: CheckOptions): Promise<void> {
  const pair: Pair = [await loadCircuit(first), await loadCircuit(second)];
  for (const loaded of pair) loaded.requireValidTicks();
  const found = blaming(`${first} and ${second}`, () =>
    findCounterexample(pair[0].circuit, pair[1].circuit, options),
  );
  if (found) {
    process.exitCode = EXIT.fault;
    return print(counterexampleLines(found, pair, options.changes));
  }
  const claim = options.changes ? `: ${second} outputs the changes to ${first}` : '';
  await print([
    `The circuits agree${claim}.`,
    `Tried their own ticks and ${options.trials} random inputs (seed ${options.seed}). This is evidence, not proof.`,
  ]);
}

async function check(first: string, second: string, options: CheckOptions, command: Command): Promise<void> {
  const grades = await isGrading(first, second);
  const misplaced = (grades ? ['changes', 'seed', 'trials'] : ['json']).find(
    (name) => command.getOptionValueSource(name) === 'cli',
  );
  if (misplaced)
    command.error(
      `error: --${misplaced} is only for ${grades ? 'comparing two circuits' : 'grading answers to an exercise'}`,
    );
  return grades ? grade(first, second, options.json) : compare(first, second, options);
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('say whether two circuits agree, or grade the answers to an exercise')
    .argument('<a>', 'a circuit file or a script; or an exercise')
    .argument('<b>', 'another, with the same sources and outputs; or an answer, or a folder of answers')
    .option('--changes', "check that b outputs the changes to a's outputs")
    .option('--seed <n>', 'the seed of the random inputs', wholeNumber(0, 2 ** 32 - 1), 1)
    .option('--trials <n>', 'how many random inputs to try', wholeNumber(1, 1e9), 500)
    .option('--json', 'print one line of JSON for each answer')
    .action(check);
}
