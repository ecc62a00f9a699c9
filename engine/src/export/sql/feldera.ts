/** Feldera's SQL, from its documentation. A function that it lacks, or defines otherwise, is refused. */
import { DataError } from '../../algebra/errors.js';
import {
  isIntegerType,
  parseValue,
  printType,
  type Interval,
  type SqlType,
} from '../../algebra/sql/index.js';
import { build, type AggregateCall, type CallExpr, type Expr } from '../../expression/index.js';
import type { TableItem } from '../../expression/tables/index.js';
import type { WindowCall } from '../../expression/windows/index.js';
import type { Dialect, Print } from './dialect.js';
import { isPlainWord } from './keywords.js';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const ALIKE =
  words(`= <> < <= > >= + - * / % ~~ !~~ ~~* !~~* NOT NULLIF abs acos acosh ascii asin asinh atan atan2 atanh
  array_to_string cardinality cbrt ceil chr concat_ws cos cosh cot degrees exp floor initcap left ln log10
  lower md5 mod power radians repeat replace right round sign sin sinh split_part sqrt substr tan tanh trunc upper
  char_length length`);
const AGGREGATES = words(
  'array_agg avg bit_and bit_or bit_xor bool_and bool_or count every max min stddev stddev_pop stddev_samp sum',
);
const WINDOWS = words('avg count dense_rank first_value lag last_value lead max min rank row_number sum');
const UNITS = /^(year|quarter|month|week|day|hour|minute|second|doy|epoch)$/i;
const TYPES: Partial<Record<SqlType['name'], string>> = {
  'double precision': 'DOUBLE',
  text: 'VARCHAR',
  timestamp: 'TIMESTAMP',
  timestamptz: 'TIMESTAMP',
  json: 'VARIANT',
  jsonb: 'VARIANT',
};
/** Feldera has no decimal of free scale. */
const WIDEST_DECIMAL = { size: 38, scale: 10 };

function lacks(what: string): never {
  throw new DataError(`Feldera has no ${what}`);
}

function type({ name, element, size, scale }: SqlType): string {
  if (element) return `${type(element)} ARRAY`;
  if (name === 'interval') return lacks('interval columns');
  if (name === 'numeric') return `DECIMAL(${size ?? WIDEST_DECIMAL.size}, ${scale ?? WIDEST_DECIMAL.scale})`;
  if (name === 'char' && size === undefined) return 'VARCHAR';
  return TYPES[name] ?? printType({ name, size }).toUpperCase();
}

function interval({ months, days, micros }: Interval): string {
  const seconds = days * 86_400 + Number(micros) / 1e6;
  if (months !== 0 && seconds !== 0) return lacks('interval of both months and days');
  const [count, unit] = months ? [months, 'MONTH'] : micros ? [seconds, 'SECOND'] : [days, 'DAY'];
  return `INTERVAL '${count}' ${unit}`;
}

/** Each gives nothing for arguments with which Feldera has no such call. */
const CALLS: Partial<Record<string, (texts: string[], args: readonly Expr[]) => string | false>> = {
  '^': ([a, b]) => `power(${a}, ${b})`,
  pow: ([a, b]) => `power(${a}, ${b})`,
  '@': ([a]) => `abs(${a})`,
  '[]': ([array, i], [subject]) => subject!.type.name === 'array' && `(${array})[${i}]`,
  '~': ([text, pattern]) => pattern !== undefined && `rlike(${text}, ${pattern})`,
  ceiling: ([a]) => `ceil(${a})`,
  log: ([a, b]) => (b === undefined ? `log10(${a})` : `(ln(${b}) / ln(${a}))`),
  pi: () => 'PI',
  character_length: ([a]) => `char_length(${a})`,
  substring: (texts, args) => isIntegerType(args[1]!.type) && `substr(${texts.join(', ')})`,
  position: ([text, part]) => `position(${part} IN ${text})`,
  strpos: ([text, part]) => `position(${part} IN ${text})`,
  btrim: ([text, what = "' '"]) => `trim(BOTH ${what} FROM ${text})`,
  ltrim: ([text, what = "' '"]) => `trim(LEADING ${what} FROM ${text})`,
  rtrim: ([text, what = "' '"]) => `trim(TRAILING ${what} FROM ${text})`,
  concat: (texts) => `(${texts.map((text) => `COALESCE(CAST(${text} AS VARCHAR), '')`).join(' || ')})`,
  extract: ([unit, moment]) =>
    UNITS.test(unit!.slice(1, -1)) && `extract(${unit!.slice(1, -1)} FROM ${moment})`,
  date_part: (texts, args) => CALLS.extract!(texts, args),
  date_trunc: ([unit, moment]) =>
    UNITS.test(unit!.slice(1, -1)) && `timestamp_trunc(${moment}, ${unit!.slice(1, -1)})`,
};

function call({ name, args, type: result }: CallExpr, print: Print): string | undefined {
  const [a, b] = args.map((arg) => arg.type.name);
  if (name === '-' && a === 'date' && b === 'date')
    return `datediff(DAY, ${args.map(print).reverse().join(', ')})`;
  const isOnDocuments = result.name === 'jsonb' && !name.startsWith('IS ') && name !== 'NULLIF';
  const isAlike = ALIKE.has(name) || name.startsWith('IS ') || (name === '||' && result.name === 'text');
  if (isAlike && !isOnDocuments) return undefined;
  return (
    CALLS[name]?.(args.map(print), args) ||
    lacks(`${name}(${args.map((arg) => printType(arg.type)).join(', ')})`)
  );
}

function expression(expr: Expr, print: Print): string | undefined {
  switch (expr.kind) {
    case 'constant': {
      if (expr.text === null) return `CAST(NULL AS ${type(expr.type)})`;
      const { element, name } = expr.type;
      const value = parseValue(expr.text, expr.type);
      if (name === 'interval') return interval(value as Interval);
      if (name === 'timestamptz') return `TIMESTAMP '${expr.text.replace('+00', '')}'`;
      if (name.startsWith('json')) return `parse_json(${print(build.constant(expr.text, { name: 'text' }))})`;
      if (!element || !Array.isArray(value)) return undefined;
      const items = value.map((item) => build.constant(item, element));
      const array = `ARRAY[${items.map((item) => expression(item, print) ?? print(item)).join(', ')}]`;
      return `CAST(${items.length > 0 ? array : 'ARRAY()'} AS ${type(expr.type)})`;
    }
    case 'greatest':
    case 'least':
      return `${expr.kind}_ignore_nulls(${expr.args.map(print).join(', ')})`;
    case 'any':
    case 'all':
      return / (ANY|ALL) \(/.test(print(expr))
        ? lacks(`${expr.kind.toUpperCase()} over an array`)
        : undefined;
    case 'call':
      return call(expr, print);
    default:
      return undefined;
  }
}

/** There a sum or an average has the type of its argument, so the argument is widened first. */
function aggregate(written: AggregateCall): AggregateCall {
  const { name, args, type: result } = written;
  if (!AGGREGATES.has(name)) return lacks(`aggregate ${name}`);
  return /^(sum|avg|stddev)/.test(name) ? { ...written, args: [build.cast(args[0]!, result)] } : written;
}

function requireWindow({ callee, frame }: WindowCall): void {
  if (!WINDOWS.has(callee.name)) lacks(`window function ${callee.name}`);
  if (frame.unit === 'GROUPS' || frame.exclusion !== 'NO OTHERS')
    lacks('GROUPS or EXCLUDE in a window frame');
}

function tableFunction({ source }: TableItem, print: Print): string {
  if (source.kind === 'json') return lacks('JSON_TABLE');
  const [{ name, args }, second] = source.calls as [(typeof source.calls)[0], unknown];
  const isSeries = name === 'generate_series' && args.length === 2 && isIntegerType(args[0]!.type);
  if (second || !(isSeries || name === 'unnest')) return lacks(`table function like ${name} here`);
  const array = isSeries ? `sequence(${args.map(print).join(', ')})` : print(args[0]!);
  return `UNNEST(${array})${source.ordinality ? ' WITH ORDINALITY' : ''}`;
}

export const FELDERA: Dialect = {
  title: 'Feldera',
  longestName: 128,
  isBare: isPlainWord,
  ownNames: /^(feldera|(now|user|error_view)$)/i,
  escapes: { text: 'U&', name: 'U&' },
  constraints: ['PRIMARY KEY'],
  followsPostgres: false,
  copies: (count) => `UNNEST(array_repeat(1, CAST(${count} AS INTEGER)))`,
  type,
  expression,
  aggregate,
  requireWindow,
  tableFunction,
};
