/** Seeded random well-typed expressions over the sample table, drawn from the whole catalog. */
import { ExpressionError } from '../../../src/algebra/errors.js';
import { canCast, printType, sameBaseType, UNKNOWN, type SqlType } from '../../../src/algebra/sql/index.js';
import { ROUTINES } from '../../../src/expression/functions/catalog.js';
import { build, isConstant, type Expr } from '../../../src/expression/index.js';
import type { Parameter, Signature } from '../../../src/expression/signature.js';
import { COLUMNS, SAMPLES } from './samples.js';

/** How many times longer than usual the random tests run, and from which seed. */
export const EFFORT = Number(process.env.EXPRESSION_EFFORT ?? 1);
export const SEED = Number(process.env.EXPRESSION_SEED ?? 1);

/** Their last digit depends on the C library. */
export const INEXACT = /^(a?(sin|cos|tan)h?|cot|atan2|exp|ln|log(10)?|pow(er)?|\^|cbrt|\|\|\/)\(float8/;
/** A large count makes them too slow or too long to be worth comparing. */
const GROWING = /^(repeat|[lr]pad|factorial|round|trunc)$/;

const UNITS =
  'microseconds ms second minute HOUR day week month quarter year decade century millennium dow isodow doy isoyear epoch'.split(
    ' ',
  );
const PATTERNS = [
  'a',
  '^a',
  'b$',
  '',
  'a|ab',
  '(a)(b)?',
  '[a-c]+',
  '\\w+',
  '\\s*',
  '[[:upper:]]',
  ',',
  '\\d{2}',
  '.',
  '\\ma',
  '[^,]*',
  '(',
];

/** Text arguments that mean something, by function and position. */
const MEANINGFUL: [RegExp, number, string[]][] = [
  [/^(extract|date_part|date_trunc)\(/, 0, UNITS],
  [/^timezone\(/, 0, ['UTC']],
  [/^(!?~\*?|regexp_\w+|substring)\((text|bpchar), text/, 1, PATTERNS],
  [/^regexp_replace\(/, 2, ['', 'X', '<\\1|\\&>']],
  [/^regexp_replace\(/, 3, ['g', 'gi', 'n']],
  [/^regexp_(like|match|split_to_array)\(/, 2, ['', 'i']],
  [/^!?~~/, 1, ['%', 'a%', '%b%', '_', 'a_', '%\\%', 'h%W_RLD', '__\uffee', '%,%,%']],
  [
    /^to_char\(time/,
    1,
    [
      'YYYY-MM-DD HH24:MI:SS.US',
      'FMDay, FMDDth FMMonth YY',
      'Dy MON month Q "Q" IYYY-IW ID D DDD W WW J',
      'HH12 am MS',
    ],
  ],
  [/^to_(date|timestamp)\(text/, 0, ['2026-03-01', '1999-12-31 23:59', '2026-02-30']],
  [/^to_(date|timestamp)\(/, 1, ['YYYY-MM-DD HH24:MI']],
  [
    /^to_char\(/,
    1,
    ['999', '9.99', 'FM999,990.00', 'FM9.99', '$9G999D9', '0999', 'FM90.09%', '99,999,999,999'],
  ],
  [/^format\(/, 0, ['%s', '%L and %%', '%2$s %1$s', '[%5s|%-5s]']],
];

export class Generator {
  constructor(private state: number) {}

  /** A Lehmer generator. */
  below(limit: number): number {
    this.state = (this.state * 48271) % 0x7fffffff;
    return this.state % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  private anyType(test: (type: SqlType) => boolean = () => true): SqlType {
    return this.pick(COLUMNS.filter(({ type }) => test(type))).type;
  }

  /** Usually the type itself, sometimes one that converts to it implicitly. */
  private convertible(wanted: SqlType): SqlType {
    return this.anyType((type) =>
      this.state % 4 === 0 ? canCast(type, wanted, 'implicit') : sameBaseType(type, wanted),
    );
  }

  private column(type: SqlType): Expr {
    return { kind: 'column', side: 0, index: COLUMNS.findIndex((column) => column.type === type), type };
  }

  private literal(type: SqlType): Expr {
    const quoted = build.constant(this.pick(SAMPLES[printType(type)]!), UNKNOWN);
    return this.below(3) === 0 ? quoted : build.cast(quoted, type);
  }

  /** Arguments that suit the signature, though overload resolution may then prefer another. */
  argumentsFor(
    { id, name, parameters, variadic }: Signature,
    operand = (type: SqlType) => this.column(type),
  ): Expr[] {
    const array = this.anyType((type) => type.element !== undefined);
    const typeFor = (parameter: Parameter): SqlType => {
      if (typeof parameter !== 'string') return this.convertible(parameter);
      if (parameter === 'anyarray' || parameter === 'anycompatiblearray') return array;
      return parameter === 'anycompatible' ? this.convertible(array.element!) : this.anyType();
    };
    const all = variadic
      ? [...parameters, ...new Array<Parameter>(this.below(3)).fill(parameters.at(-1)!)]
      : parameters;
    return all.map((parameter, i) => {
      const texts = MEANINGFUL.find(([pattern, position]) => position === i && pattern.test(id))?.[2];
      if (texts) return build.constant(this.pick(texts), UNKNOWN);
      const type = typeFor(parameter);
      if (GROWING.test(name) && /int/.test(type.name)) return build.numberLiteral(String(this.below(12) - 3));
      return i > 0 && type.name !== 'boolean' && this.below(2) === 0 ? this.literal(type) : operand(type);
    });
  }

  private composite(wanted: SqlType, depth: number): Expr {
    const operand = (type: SqlType): Expr => this.ofType(type, depth - 1);
    const alike = (): Expr => operand(this.convertible(wanted));
    const truth = (): Expr => operand(this.anyType((type) => type.name === 'boolean'));
    const form = this.below(12);
    if (form === 0)
      return build.cast(operand(this.anyType((type) => canCast(type, wanted, 'explicit'))), wanted);
    if (form === 1) return build.caseWhen([truth(), alike(), alike()]);
    if (form === 2) return build.uniform(this.pick(['coalesce', 'greatest', 'least']), [alike(), alike()]);
    if (form === 3 && wanted.element)
      return build.uniform('array', [operand(this.convertible(wanted.element))]);
    if (form < 7 && wanted.name === 'boolean') {
      const type = this.anyType();
      if (form === 3)
        return build.inList(
          operand(type),
          [this.literal(type), this.literal(type), operand(type)],
          this.below(2) === 0,
        );
      if (form > 4 || !type.element) return build.connective(this.pick(['and', 'or']), [truth(), truth()]);
      return build.quantified(
        this.pick(['any', 'all']),
        this.pick(['=', '<>', '<']),
        operand(this.convertible(type.element)),
        operand(type),
      );
    }
    const routine = this.pick(
      ROUTINES.filter(({ result }) => typeof result === 'string' || sameBaseType(result, wanted)),
    );
    return build.call(routine.name, this.argumentsFor(routine, operand));
  }

  /** No operation has only constant operands: PostgreSQL would raise its errors for rows that never reach it. */
  private ofType(wanted: SqlType, depth: number): Expr {
    for (let attempt = 0; depth > 0 && attempt < 20; attempt++) {
      const expr = ifWellTyped(() => this.composite(wanted, depth));
      const inexact = expr?.kind === 'call' && INEXACT.test(expr.signature);
      if (expr && sameBaseType(expr.type, wanted) && !isConstant(expr) && !inexact) return expr;
    }
    return this.column(wanted);
  }

  expression(): Expr {
    return this.ofType(this.anyType(), 1 + this.below(3));
  }
}

export function ifWellTyped<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
