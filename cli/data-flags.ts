/** The flags that say how `--data` files are read. A value applies to every file, or as SOURCE=VALUE to one source's. */
import { CHOICES, type Answers, type Question, type ReadOptions } from '@deltaboard/engine';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { DataOption } from './data.js';
import { wholeNumber } from './options.js';

interface Flag {
  readonly syntax: string;
  readonly help: string;
  /** Throws an `InvalidArgumentError` for a bad value. */
  apply(value: string, earlier: ReadOptions): ReadOptions;
}

function answer(topic: keyof Answers, placeholder: string, help: string): Flag {
  return { syntax: `--${topic} <${placeholder}>`, help, apply: (value) => ({ [topic]: value }) };
}

function choice(topic: keyof typeof CHOICES, placeholder: string, help: string): Flag {
  const choices: readonly string[] = CHOICES[topic];
  const apply = (value: string): ReadOptions => {
    if (choices.includes(value)) return { [topic]: value };
    throw new InvalidArgumentError(`Give one of ${choices.join(', ')}.`);
  };
  return { ...answer(topic, placeholder, `${help}: ${choices.join(', ')}`), apply };
}

function rename(value: string, { corrections = [] }: ReadOptions): ReadOptions {
  const [, of, name] = /^(.+):(.*)$/s.exec(value) ?? [];
  if (of === undefined) throw new InvalidArgumentError('Write HEADING:COLUMN, such as "Unit cost:price".');
  return { corrections: [...corrections, { of, name: name || null }] };
}

const rowCount = wholeNumber(1, 1e9);

const FLAGS: readonly Flag[] = [
  {
    syntax: '--rows-per-tick <n>',
    help: 'spread the rows over ticks, this many to each',
    apply: (value) => ({ spread: { rows: rowCount(value) } }),
  },
  {
    syntax: '--tick-column <column>',
    help: 'spread them by a column: a tick for each of its values, in order',
    apply: (column) => ({ spread: { column } }),
  },
  {
    syntax: '--tick-per-batch [source]',
    help: 'a tick for each array of a JSON file, or each Debezium transaction',
    apply: () => ({ spread: 'batches' }),
  },
  answer(
    'weight',
    'column',
    'the column of weights, or none (default: "weight", if the table has no such column)',
  ),
  { syntax: '--rename <heading:column>', help: 'feed a column from one of another name', apply: rename },
  choice('format', 'name', 'where neither the name nor the text shows it'),
  answer('encoding', 'name', 'such as windows-1251 or shift_jis'),
  answer('separator', 'name', 'comma, semicolon, tab, bar or a character'),
  choice('header', 'answer', 'whether a row names the columns'),
  choice('decimal', 'mark', 'the decimal mark'),
  choice('dates', 'order', 'how to read 03/04/2026'),
  choice('century', 'year', 'for years of two digits'),
  choice('epoch', 'unit', 'for dates written as counts'),
  answer('null', 'text', 'what a missing value is written as, such as NA'),
  answer('key', 'columns', "the key of Debezium's events (default: the table's primary key)"),
  answer('table', 'name', 'which table of a file that holds several'),
];

function shellWord(text: string): string {
  return /^[\w.,/-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** How to answer what a file leaves open. */
export function flagsFor({ topic, answers }: Question): string {
  const [example] = answers;
  if (answers.length > 3)
    return `Say which with --${topic}, such as --${topic} ${shellWord(example!.value)}.`;
  const flags = answers.map(
    ({ value, label }) => `--${topic} ${shellWord(value)} (${label[0]!.toLowerCase()}${label.slice(1)})`,
  );
  return `Give ${flags.join(' or ')}.`;
}

interface Given {
  readonly flag: Flag;
  readonly argument: string | null;
}

/** The flags in the order given, so that a later one overrides an earlier. */
function readingOf(
  source: string,
  given: readonly Given[],
  sources: readonly string[],
  command: Command,
): ReadOptions {
  return given.reduce((reading: ReadOptions, { flag, argument }) => {
    const isSwitch = flag.syntax.endsWith(']');
    const text = argument === null ? '' : argument + (isSwitch ? '=' : '');
    const named = sources.find((name) => text.startsWith(`${name}=`));
    if (named !== undefined && named !== source) return reading;
    try {
      if (isSwitch && text && named === undefined)
        throw new InvalidArgumentError('No --data feeds that source.');
      return {
        ...reading,
        ...flag.apply(named === undefined ? text : text.slice(named.length + 1), reading),
      };
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      return command.error(
        `error: option '${flag.syntax}' argument '${argument}' is invalid. ${error.message}`,
      );
    }
  }, {});
}

/** For a command that takes `--data`. Its action finds the flags in each file's `reading`. */
export function addDataFlags(command: Command): Command {
  const given: Given[] = [];
  for (const flag of FLAGS) {
    const option = new Option(flag.syntax, flag.help).helpGroup(
      'Reading --data (write SOURCE=VALUE for one source only):',
    );
    command
      .addOption(option)
      .on(`option:${option.name()}`, (argument: string | null) => given.push({ flag, argument }));
  }
  return command.hook('preAction', () => {
    const data = (command.getOptionValue('data') ?? []) as DataOption[];
    if (given[0] && data.length === 0) command.error(`error: option '${given[0].flag.syntax}' needs --data.`);
    const sources = data.map(({ source }) => source);
    const files = data.map((file) => ({ ...file, reading: readingOf(file.source, given, sources, command) }));
    command.setOptionValue('data', files);
  });
}
