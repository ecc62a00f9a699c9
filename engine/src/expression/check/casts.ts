import type { Node, TypeCast, TypeName } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { HOUR, MINUTE } from '../../algebra/sql/calendar.js';
import { arrayOf, Interval, type SqlType } from '../../algebra/sql/index.js';
import { parseInterval, type TimeUnit } from '../../algebra/sql/interval.js';
import { namedType } from '../../algebra/sql/types.js';
import { cast, constant, literal } from '../build.js';
import type { Expr } from '../expr.js';
import { builtinName, located } from '../parser.js';
import type { Source } from '../source.js';
import type { Check } from './context.js';

function modifiersOf(typmods: readonly Node[] = []): number[] {
  return typmods.map((node) => {
    if ('A_Const' in node && node.A_Const.ival) return node.A_Const.ival.ival ?? 0;
    throw new ExpressionError('type modifiers must be integers');
  });
}

/** The type written in a cast or a column definition. */
export function checkTypeName({ names, typmods, arrayBounds = [] }: TypeName): SqlType {
  const name = builtinName(names);
  if (name === 'interval' && typmods) {
    throw new ExpressionError(
      "interval fields and precision are supported only in literals, as in INTERVAL '3' DAY",
    );
  }
  // Unquoted `char` reaches here as bpchar(1).
  if (name === 'char') throw new ExpressionError('type "char" is not supported');
  return arrayBounds.reduce((type: SqlType) => arrayOf(type), namedType(name, modifiersOf(typmods)));
}

/** The parser gives an interval's fields as a mask. These are their bits, smallest field first. */
const FIELD_BITS: readonly (readonly [TimeUnit, number])[] = [
  ['second', 12],
  ['minute', 11],
  ['hour', 10],
  ['day', 3],
  ['month', 1],
  ['year', 2],
];

/** In `INTERVAL '90' DAY` the last field is the unit of a bare number, and anything smaller is dropped. */
function intervalLiteral(text: string, mask: number): Interval {
  const [unit] = FIELD_BITS.find(([, bit]) => mask & (1 << bit))!;
  const isMinuteToSecond = mask === (1 << 11) + (1 << 12) && /^[+-]?\d+:[\d.]+$/.test(text);
  const { months, days, micros } = parseInterval(isMinuteToSecond ? text.replace(/\d/, '0:$&') : text, unit);
  if (unit === 'year' || unit === 'month')
    return new Interval(unit === 'year' ? months - (months % 12) : months, 0, 0n);
  if (unit === 'day') return new Interval(months, days, 0n);
  return new Interval(
    months,
    days,
    micros - (micros % BigInt(unit === 'hour' ? HOUR : unit === 'minute' ? MINUTE : 1)),
  );
}

export function checkCast({ arg, typeName }: TypeCast, source: Source, check: Check): Expr {
  const quoted = 'A_Const' in arg! && arg.A_Const.sval ? arg.A_Const : undefined;
  if (quoted && builtinName(typeName!.names) === 'interval' && typeName!.typmods?.length === 1) {
    const read = (): Interval => intervalLiteral(quoted.sval!.sval ?? '', modifiersOf(typeName!.typmods)[0]!);
    return located(source, quoted.location, () => literal(read, { name: 'interval' }));
  }
  const type = located(source, typeName!.location, () => checkTypeName(typeName!));
  const { element } = type;
  if (element && 'A_ArrayExpr' in arg!) {
    const args = (arg.A_ArrayExpr.elements ?? []).map((item) => cast(check(item), element));
    return args.length > 0 ? { kind: 'array', args, type } : constant([], type);
  }
  return located(source, quoted?.location, () => cast(check(arg!), type));
}
