#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { addCheck } from './commands/check.js';
import { addCompile } from './commands/compile.js';
import { addExport } from './commands/export.js';
import { addIncrementalize } from './commands/incrementalize.js';
import { addRun } from './commands/run.js';
import { addServe } from './commands/serve.js';
import { EXIT, Failure } from './failure.js';
import { escapeControls, report, stopWhenOutputFails } from './terminal.js';

function createProgram(): Command {
  const program = new Command('deltaboard')
    .description('Draw, step and incrementalize DBSP circuits. Without a command, serves the app.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(escapeControls).join('\n')) })
    .showHelpAfterError('Run deltaboard --help for the commands and their options.')
    .helpCommand(true)
    .exitOverride();
  // Serving comes last, so that the commands do not inherit how it takes its arguments.
  for (const add of [addRun, addCompile, addIncrementalize, addCheck, addExport, addServe]) add(program);
  return program;
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  if (error instanceof Failure) error.lines.forEach(report);
  else report(`deltaboard: ${error instanceof Error ? error.message : String(error)}`);
  return EXIT.fault;
}

stopWhenOutputFails();
process.on('uncaughtException', (error) => process.exit(exitCodeFor(error)));
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
