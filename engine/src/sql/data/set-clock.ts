/** SET now = '2026-03-01 09:30', or a number of milliseconds since 1970, as `mz_now()` counts. */
import type { VariableSetStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Json } from '../../algebra/json.js';
import { formatValue, parseType, parseValue, TIMESTAMP } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { build, checkNode, compile } from '../../expression/index.js';
import { requireForward } from '../../operators/time/clock.js';
import type { Database } from './database.js';

function timeOf(text: string): Value {
  if (!/^-?\d+$/.test(text)) return parseValue(text, parseType('timestamptz'));
  const span = build.cast(build.constant(`${text} milliseconds`, parseType('text')), parseType('interval'));
  return compile(build.call('+', [build.constant(parseValue('1970-01-01', TIMESTAMP), TIMESTAMP), span]))([]);
}

export function clockEntry(time: Value): Json {
  return time === null ? [] : [[[formatValue(time, TIMESTAMP)], 1]];
}

export function setClock({ kind, args = [], is_local: isLocal }: VariableSetStmt, database: Database): void {
  const refuse = (): never => {
    throw new ExpressionError(
      "the clock only moves forward, to one time: write SET now = '2026-03-01 09:30'",
    );
  };
  if (kind !== 'VAR_SET_VALUE' || args.length !== 1 || isLocal) refuse();
  const written = checkNode(args[0]!, { source: database.text.source, column: refuse });
  const time = timeOf(written.kind === 'constant' ? written.text! : refuse());
  requireForward(database.now, time, (value) => formatValue(value, TIMESTAMP));
  database.setClock(time);
}
