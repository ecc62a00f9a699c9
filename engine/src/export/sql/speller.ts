/** Typed expressions in a dialect. The engine's printer does the work, and its names, strings and types are respelled. */
import { DataError } from '../../algebra/errors.js';
import { BOOLEAN, parseType, TEXT, type SqlType } from '../../algebra/sql/index.js';
import { build, printExpression, type ColumnNamer, type Expr } from '../../expression/index.js';
import type { Dialect } from './dialect.js';
import { spellName, spellText } from './text.js';

const TOKEN =
  /'([^']*(?:''[^']*)*)'|"([^"]*(?:""[^"]*)*)"|::((?:double precision|[a-z]+)(?:\([\d,-]+\))?(?:\[\])?)|\$(\d+)/g;

/** `value` where `holds`. SQL has no expression that raises an error, so otherwise a cast fails with the message. */
function guarded(holds: Expr, value: Expr, message: string, culprit: Expr): Expr {
  const failure = build.call('||', [build.constant(`${message}: `, TEXT), build.cast(culprit, TEXT)]);
  const nothing = build.constant(null, value.type);
  const passes = build.call('IS NOT FALSE', [holds]);
  return build.caseWhen([passes, value, build.cast(failure, BOOLEAN), nothing, nothing]);
}

/** The functions that only the compilers write, in standard SQL. */
function inStandardSql(expr: Expr): Expr {
  if (expr.kind !== 'call') return expr;
  const [value, rows] = expr.args as [Expr, Expr];
  if (expr.name === 'only_row') {
    const isOnly = build.call('<=', [rows, build.numberLiteral('1')]);
    return guarded(isOnly, value, 'more than one row returned by a subquery', rows);
  }
  if (expr.name === 'int32') {
    const plus = (a: Expr, b: number): Expr => build.call('+', [a, build.numberLiteral(String(b))]);
    const low = (a: Expr): Expr => build.call('%', [a, build.numberLiteral(String(2 ** 32))]);
    return build.cast(plus(low(plus(low(value), 3 * 2 ** 31)), -(2 ** 31)), expr.type);
  }
  if (expr.name.startsWith('datalog_')) throw new DataError(`no database has the function ${expr.name}`);
  const clause = /^checked_(limit|offset)$/.exec(expr.name)?.[1]?.toUpperCase();
  if (!clause) return expr;
  const isCount = build.call('>=', [value, build.numberLiteral('0')]);
  return guarded(isCount, value, `${clause} must not be negative`, value);
}

export class Speller {
  private readonly written: string[] = [];

  constructor(readonly dialect: Dialect) {}

  /** Finished text, as a part of an expression. It must bind as tightly as a name. */
  verbatim(text: string, type: SqlType): Expr {
    return { kind: 'column', side: 0, index: this.written.push(text) - 1, type };
  }

  /** The expression with its columns named, and with whatever the dialect says otherwise already written. */
  resolve(written: Expr, column: (side: number, index: number) => Expr): Expr {
    if (written.kind === 'column') return column(written.side, written.index);
    const expr = inStandardSql(written);
    const args = 'args' in expr ? expr.args.map((arg) => this.resolve(arg, column)) : [];
    const resolved = 'args' in expr ? { ...expr, args } : expr;
    const own = this.dialect.expression?.(resolved, (part) => this.print(part));
    return own === undefined ? resolved : this.verbatim(own, expr.type);
  }

  print(resolved: Expr): string {
    return this.spell((nameOf) => printExpression(resolved, nameOf));
  }

  /** What one of the engine's printers makes of resolved expressions. */
  spell(printer: (nameOf: ColumnNamer) => string): string {
    const { dialect, written } = this;
    const respell = (_: string, text?: string, name?: string, type?: string, place?: string): string => {
      if (text !== undefined) return spellText(text.replaceAll("''", "'"), dialect);
      if (name === 'extract' || name === 'position') return `"${name}"`;
      if (name !== undefined) return spellName(name.replaceAll('""', '"'), dialect);
      return type === undefined ? written[Number(place)]! : `::${dialect.type(parseType(type))}`;
    };
    return printer((_, index) => `$${index}`).replace(TOKEN, respell);
  }
}
