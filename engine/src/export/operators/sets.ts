/** Sums, and the operators whose result for a row depends only on that row's weights. */
import { BIGINT } from '../../algebra/sql/index.js';
import {
  derived,
  grouped,
  isJson,
  named,
  namesOf,
  rowsOf,
  select,
  source,
  weightOf,
  widened,
} from '../sql/query.js';
import type { Query } from '../sql/query.js';
import type { Site, Writer } from './site.js';

function combined({ inputs, out, dialect }: Site, keyword: string, weights?: readonly string[]): Query {
  const parts = inputs.map(
    (input, port) =>
      rowsOf(out, widened(input, out, dialect), weights?.[port] ?? false, `FROM ${source(input)}`).text,
  );
  return { text: parts.join(`\n${keyword}\n`), isWeighted: weights !== undefined };
}

function sum(site: Site, signOf: (port: number) => '' | '-'): Query {
  const isBag = site.inputs.every(({ isWeighted }, port) => !isWeighted && !signOf(port));
  const weights = site.inputs.map((input, port) => signOf(port) + (weightOf(input) || '1'));
  return combined(site, 'UNION ALL', isBag ? undefined : weights);
}

/** Whether SQL's own set operation does the job: it takes bags that it can compare. */
function hasOwn({ inputs, out, dialect }: Site, keyword: string): boolean {
  const isComparable = !out.columns.some(({ type }) => isJson(type));
  return (
    isComparable &&
    !inputs.some(({ isWeighted }) => isWeighted) &&
    (dialect.followsPostgres || !keyword.endsWith('ALL'))
  );
}

/** `formula` is over a row's weight in each input. It gives the row's new weight, or whether it is in a set. */
function byWeights(site: Site, gives: 'set' | 'weights', formula: (a: string, b: string) => string): Query {
  const { inputs, out, dialect } = site;
  let [rows, sums] = [inputs[0]!, [inputs[0]!.isWeighted ? `sum(${inputs[0]!.weight})` : 'count(*)']];
  if (inputs.length > 1) {
    const fresh = site.beside(out);
    const sides = ['in_left', 'in_right'].map((name) => fresh(name, BIGINT).name);
    const parts = inputs.map((input, port) => {
      const values = widened(input, out, dialect).map((value, i) => named(value, out.columns[i]!.name));
      const weights = sides.map((name, side) => `${side === port ? weightOf(input) || '1' : '0'} AS ${name}`);
      return select([...values, ...weights], `FROM ${source(input)}`);
    });
    rows = derived('weights', out, { text: parts.join('\nUNION ALL\n'), isWeighted: false });
    sums = sides.map((name) => `sum(${name})`);
  }
  const result = formula(sums[0]!, sums[1]!);
  if (gives === 'set') return grouped(rows, out, false, result, dialect);
  return grouped(rows, out, `CAST(${result} AS ${dialect.type(BIGINT)})`, `${result} <> 0`, dialect);
}

function setOperation(keyword: string, formula: (a: string, b: string) => string): Writer {
  const gives = keyword.endsWith('ALL') ? 'weights' : 'set';
  return (site) => (hasOwn(site, keyword) ? combined(site, keyword) : byWeights(site, gives, formula));
}

const isIn = (weight: string): string => `CASE WHEN ${weight} > 0 THEN 1 ELSE 0 END`;

export const SET_WRITERS: Record<string, Writer> = {
  plus: (site) => sum(site, () => ''),
  negate: (site) => sum(site, () => '-'),
  minus: (site) =>
    !site.isSigned && hasOwn(site, 'EXCEPT ALL')
      ? combined(site, 'EXCEPT ALL')
      : sum(site, (port) => (port ? '-' : '')),
  distinct(site) {
    if (!hasOwn(site, 'DISTINCT')) return byWeights(site, 'set', (a) => `${a} > 0`);
    const input = site.inputs[0]!;
    const { text } = rowsOf(site.out, namesOf(input), false, `FROM ${source(input)}`);
    return { text: text.replace('SELECT', 'SELECT DISTINCT'), isWeighted: false };
  },
  positive: (site) =>
    site.inputs[0]!.isWeighted ? byWeights(site, 'weights', (a) => `greatest(${a}, 0)`) : sum(site, () => ''),
  h: (site) => byWeights(site, 'weights', (a, b) => `${isIn(`${a} + ${b}`)} - ${isIn(a)}`),
  union: setOperation('UNION', (a, b) => `${a} + ${b} > 0`),
  intersect: setOperation('INTERSECT', (a, b) => `${a} * ${b} > 0`),
  except: setOperation('EXCEPT', (a, b) => `${isIn(a)} > ${b}`),
  intersectall: setOperation('INTERSECT ALL', (a, b) => `least(${a}, ${b})`),
  exceptall: setOperation('EXCEPT ALL', (a, b) => `greatest(${a} - ${b}, 0)`),
};
