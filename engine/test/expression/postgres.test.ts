/** The expression language against real PostgreSQL. */
import { beforeAll, describe, expect, it } from 'vitest';
import {
  canCast,
  commonType,
  formatValue,
  printType,
  UNKNOWN,
  type SqlType,
} from '../../src/algebra/sql/index.js';
import { sameValue, type Value } from '../../src/algebra/value.js';
import { AGGREGATES } from '../../src/expression/aggregates/catalog.js';
import { ROUTINES } from '../../src/expression/functions/catalog.js';
import {
  aggregateCall,
  build,
  checkAggregation,
  checkExpression,
  checkSelect,
  compile,
  createAccumulator,
  printAggregateCall,
  printExpression,
  quoteIdentifier,
  sameExpr,
  type Expr,
} from '../../src/expression/index.js';
import { usePostgres } from '../support/postgres.js';
import { AGGREGATE_CASES } from './cases/aggregates.js';
import { ERROR_CASES, REFUSED_CASES } from './cases/errors.js';
import { VALUE_CASES } from './cases/values.js';
import { EFFORT, Generator, ifWellTyped, INEXACT, SEED } from './support/generator.js';
import { agree, disagreement, isRefusal, ours, theirs, type Outcome } from './support/outcome.js';
import { columnName, COLUMNS, CREATE_SAMPLES, ROWS } from './support/samples.js';

const postgres = usePostgres();
beforeAll(() => postgres.exec(CREATE_SAMPLES));

const samples = { columns: COLUMNS };
const casesIn = (table: string): string[] => table.trim().split(/\s*[;\n]\s*/);

function evaluate(text: string, id = 0): Outcome {
  return ours(() => {
    const { name, expr } = checkSelect(text, [samples])[0]!;
    return { name, type: expr.type, value: compile(expr)(ROWS[id]!) };
  });
}

describe('written cases', () => {
  it.each(Object.keys(VALUE_CASES))('%s', async (topic) => {
    const problems: string[] = [];
    for (const text of casesIn(VALUE_CASES[topic]!)) {
      const [actual, expected] = [evaluate(text), await theirs(postgres, `SELECT ${text}`)];
      if ('error' in expected || !agree(actual, expected))
        problems.push(disagreement(text, actual, expected));
      else problems.push(...roundTrip(checkSelect(text, [])[0]!.expr));
    }
    expect(problems).toEqual([]);
  });

  it('fails in the same words', async () => {
    const problems: string[] = [];
    for (const text of casesIn(ERROR_CASES)) {
      const [actual, expected] = [evaluate(text), await theirs(postgres, `SELECT ${text}`)];
      const same = 'error' in actual && 'error' in expected && actual.error.startsWith(expected.error);
      if (!same) problems.push(disagreement(text, actual, expected));
    }
    expect(problems).toEqual([]);
  });

  it.each(REFUSED_CASES)('refuses %s by name', async (text, words) => {
    await postgres.query(`SELECT ${text}`);
    expect(evaluate(text)).toEqual({ error: expect.stringContaining(words) });
  });

  it('quotes exactly the keywords that cannot name a column', async () => {
    const { rows } = await postgres.query("SELECT word, catcode IN ('R', 'T') FROM pg_get_keywords()");
    const wrong = rows.filter(([word, reserved]) => (quoteIdentifier(word!) !== word) !== (reserved === 't'));
    expect(wrong).toEqual([]);
  });
});

/** Printing and checking again must give the same text, and unless a sign was folded into a number, the same tree. */
function roundTrip(expr: Expr): string[] {
  const text = printExpression(expr, columnName);
  const again = ifWellTyped(() => checkExpression(text, [samples]));
  const same =
    again && (sameExpr(again, expr) || (/-[\d(]/.test(text) && printExpression(again, columnName) === text));
  return same ? [] : [`${text}  does not check back to itself`];
}

/** The printer leaves out every cast that it believes implicit, so PostgreSQL also judges overload resolution. */
async function compareOnRows(expr: Expr, ids: readonly number[]): Promise<string[]> {
  const text = printExpression(expr, columnName);
  const tolerance = expr.kind === 'call' && INEXACT.test(expr.signature) ? 1e-14 : 0;
  const problems = roundTrip(expr);
  for (const id of ids) {
    const actual = evaluate(text, id);
    const expected = await theirs(postgres, `SELECT ${text} FROM samples WHERE id = ${id}`);
    if (!isRefusal(actual) && !agree(actual, expected, tolerance))
      problems.push(disagreement(`${text} on row ${id}`, actual, expected));
  }
  return problems;
}

describe('generated cases', { timeout: 120_000 * EFFORT }, () => {
  const random = new Generator(SEED);
  const someRows = (count: number): number[] =>
    Array.from({ length: count }, () => random.below(ROWS.length));

  it('agrees on every function and operator', async () => {
    const problems: string[] = [];
    for (const routine of ROUTINES) {
      let wanted = 2 * EFFORT;
      for (let attempt = 0; wanted > 0 && attempt < 100 * EFFORT; attempt++) {
        const expr = ifWellTyped(() => build.call(routine.name, random.argumentsFor(routine)));
        if (expr?.signature !== routine.id) continue;
        wanted--;
        problems.push(...(await compareOnRows(expr, someRows(2))));
      }
      if (wanted > 0) problems.push(`${routine.id} was not reached`);
    }
    expect(problems).toEqual([]);
  });

  it('agrees on every cast and every common type', async () => {
    const problems: string[] = [];
    for (const [index, from] of COLUMNS.entries()) {
      for (const to of COLUMNS) {
        const column: Expr = { kind: 'column', side: 0, index, type: from.type };
        if (canCast(from.type, to.type, 'explicit')) {
          problems.push(...(await compareOnRows(build.cast(column, to.type), someRows(2 * EFFORT))));
        } else if (
          !(
            'error' in (await theirs(postgres, `SELECT NULL::${printType(from.type)}::${printType(to.type)}`))
          )
        ) {
          problems.push(`${from.name} can be cast to ${printType(to.type)}`);
        }
        const union = await theirs(
          postgres,
          `SELECT ${from.name} FROM samples UNION ALL SELECT ${to.name} FROM samples`,
        );
        const common = ours(() => ({
          name: '',
          type: build.unifiedType([column, { ...column, type: to.type }], ''),
          value: null,
        }));
        const same =
          'type' in union ? 'type' in common && common.type === union.type : !commonType(from.type, to.type);
        if (!same) problems.push(disagreement(`${from.name} UNION ${to.name}`, common, union));
      }
    }
    expect(problems).toEqual([]);
  });

  it('agrees on random nested expressions', async () => {
    const problems: string[] = [];
    for (let i = 0; i < 600 * EFFORT; i++)
      problems.push(...(await compareOnRows(random.expression(), someRows(2))));
    expect(problems).toEqual([]);
  });
});

/** PostgreSQL orders json not at all, and equal values such as 1 and 1.0 as they happen to arrive. */
function hasNoSingleOrder(expr: Expr, rows: typeof ROWS): boolean {
  const values = rows.map((row) => compile(expr)(row));
  const spell = (value: Value): string => formatValue(value, expr.type);
  return (
    expr.type.name === 'json' ||
    values.some((a) => values.some((b) => sameValue(a, b) && spell(a) !== spell(b)))
  );
}

describe('aggregates', { timeout: 120_000 * EFFORT }, () => {
  /** Every row is added, and those outside the range are retracted again. */
  async function compare(text: string, from: number, to: number, tolerance = 0): Promise<string[]> {
    const actual = ours(() => {
      const { calls, outputs } = checkAggregation(text, [], samples);
      const results = calls.map((call) => {
        const accumulator = createAccumulator(call);
        ROWS.forEach((row) => accumulator.add(row, 1));
        ROWS.forEach((row, id) => (id < from || id >= to) && accumulator.add(row, -1));
        return accumulator.result();
      });
      const { name, expr } = outputs[0]!;
      return { name, type: expr.type, value: compile(expr)(results) };
    });
    const expected = await theirs(postgres, `SELECT ${text} FROM samples WHERE id >= ${from} AND id < ${to}`);
    // PostgreSQL's running sums of squares overflow where exact ones do not.
    if ('error' in expected && expected.error === 'value out of range: overflow') return [];
    return agree(actual, expected, tolerance)
      ? []
      : [disagreement(`${text} on rows ${from}–${to}`, actual, expected)];
  }

  it('agrees on written cases', async () => {
    const problems: string[] = [];
    for (const text of casesIn(AGGREGATE_CASES)) {
      problems.push(
        ...(await compare(text, 0, 40)),
        ...(await compare(text, 3, 9)),
        ...(await compare(text, 0, 0)),
      );
    }
    expect(problems).toEqual([]);
  });

  it('agrees on every aggregate', async () => {
    const random = new Generator(SEED);
    const problems: string[] = [];
    // PostgreSQL may pick any value; the accumulator tests cover the one picked here.
    for (const definition of AGGREGATES.filter(({ name }) => name !== 'any_value')) {
      const { name, withinGroup, parameters, input } = definition;
      for (let i = 0; i < 4 * EFFORT; i++) {
        const args = random.argumentsFor(definition).map(build.settle);
        const fractions = definition.id.includes('[]') ? '{0,NULL,0.4,1}' : '0.7';
        const direct = name === 'mode' ? [] : [build.constant(fractions, UNKNOWN)];
        const orderBy = (withinGroup ? args.slice(-1) : input === 'tuple' ? args : [])
          .filter((arg) => arg.kind === 'column' && arg.type.name !== 'json')
          .map((expr) => ({ expr, descending: random.below(2) === 0, nullsFirst: random.below(2) === 0 }));
        const call = ifWellTyped(() =>
          aggregateCall(
            name,
            withinGroup ? direct.map((arg) => build.cast(arg, parameters[0] as SqlType)) : args,
            { withinGroup, orderBy },
          ),
        );
        const from = random.below(ROWS.length);
        const to = from + random.below(7);
        if (!call || args.some((arg) => hasNoSingleOrder(arg, ROWS.slice(from, to)))) continue;
        const tolerance = /^(real|double precision)$/.test(call.type.name) ? 1e-6 : 0;
        problems.push(...(await compare(printAggregateCall(call, columnName), from, to, tolerance)));
      }
    }
    expect(problems).toEqual([]);
  });
});
