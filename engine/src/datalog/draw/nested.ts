/**
 * Negations and aggregates. A nested body that stands alone is solved once, for all values of its outer variables. Any
 * other is seeded with the values that those have.
 */
import { aliasOfPort } from '../../operators/multiway/aliases.js';
import type { Aggregate, Negation, Term, Variable } from '../rules.js';
import {
  isWildcard,
  literalsWithin,
  mayFail,
  namesOf,
  standsAlone,
  variablesIn,
  variablesOf,
  withoutRepeats,
} from '../variables.js';
import type { Context } from './body.js';
import { areApartBy, columnNames, joined, solutionsOn, type Solutions } from './pen.js';
import { applied, selectItem } from './values.js';

function needsSeed({ outer, body }: Negation | Aggregate, target?: Term): boolean {
  const isRisky =
    mayFail(target) || literalsWithin(body).some((part) => part.kind === 'test' && mayFail(part.condition));
  return outer.length > 0 && (isRisky || !standsAlone(body, [...outer, ...variablesIn(target)]));
}

export function negated(
  { pen, solve }: Context,
  negation: Negation,
  solutions: Solutions,
  live: Set<string>,
): Solutions {
  const outer = [...namesOf(negation.outer)];
  const isSeeded = needsSeed(negation);
  const areColumns = ({ values }: Solutions): boolean =>
    outer.every((name) => values.get(name)!.column !== undefined);
  const isWithinJoin = solutions.op === 'multijoin' && !isSeeded && outer.length > 0 && areColumns(solutions);
  const left = isWithinJoin ? solutions : pen.settled(solutions, live);
  const found = solve(negation.body, negation.outer, isSeeded ? pen.distinct(left, outer) : undefined);
  const plain = areColumns(found) ? pen.settled(found, new Set(outer)) : pen.projected(found, outer);
  const right = { ...plain, values: new Map(outer.map((name) => [name, plain.values.get(name)!])) };
  if (!isWithinJoin) {
    const { inputs, conditions } = joined('join', [left, right]);
    return { ...left, inputs: [pen.draw('antijoin', inputs, { on: conditions.join(' AND ') || undefined })] };
  }
  const alias = aliasOfPort(left.inputs.length);
  const tests = outer.map(
    (name) => `${right.values.get(name)!.write(`${alias}.`)} = ${left.values.get(name)!.write('')}`,
  );
  const condition = `NOT EXISTS (SELECT FROM ${alias} WHERE ${tests.join(' AND ')})`;
  return { ...left, inputs: [...left.inputs, ...right.inputs], conditions: [...left.conditions, condition] };
}

/** The variables in which two solutions must differ to count as two. */
function countedBy({ reducer, target, outer, body, mergesWildcards }: Aggregate): Variable[] {
  const own = reducer.picks
    ? []
    : body.flatMap(variablesOf).filter((variable) => !(mergesWildcards && isWildcard(variable)));
  return withoutRepeats([...outer, ...variablesIn(target), ...own]);
}

/** `left` has no node held back. Without it, the aggregate is the first literal of its body. */
export function aggregated({ pen, rule, solve }: Context, aggregate: Aggregate, left?: Solutions): Solutions {
  const { reducer, target, result } = aggregate;
  const outer = [...namesOf(aggregate.outer)];
  const counted = countedBy(aggregate);
  const names = namesOf(counted);
  const found = solve(
    aggregate.body,
    counted,
    needsSeed(aggregate, target) ? pen.distinct(left!, outer) : undefined,
  );
  const { inputs, values } =
    reducer.picks || areApartBy(found, [...names])
      ? pen.settled(found, names)
      : pen.distinct(found, [...names]);

  const variables = [...outer, result.name];
  const columns = columnNames(variables);
  const keys = outer.map((name) => values.get(name)!.write(''));
  const reduction = applied(reducer, target ? [target] : [], result, values, rule).write('');
  // Without a key there is a row even for no solutions. Only a count is not NULL in it.
  const total =
    outer.length === 0 && reducer.startsAtZero && target ? `coalesce(${reduction}, 0)` : reduction;
  const select = [...keys, total].map((text, i) => selectItem(columns[i]!, text)).join(', ');
  const wire = pen.draw('aggregate', inputs, { by: keys.join(', ') || undefined, select }, columns);
  const groups = solutionsOn(wire, variables, outer);
  const reduced = (solutions: Solutions): string => solutions.values.get(result.name)!.write('');

  if (outer.length === 0) {
    const row = { ...groups, conditions: reducer.startsAtZero ? [] : [`${reduced(groups)} IS NOT NULL`] };
    return left ? joined('join', [left, pen.settled(row, row.values)]) : row;
  }
  const both = { ...joined(reducer.startsAtZero ? 'leftjoin' : 'join', [left!, groups]), key: left!.key };
  if (!reducer.startsAtZero) return both;
  return {
    ...both,
    values: new Map(both.values).set(result.name, { write: () => `coalesce(${reduced(both)}, 0)` }),
  };
}
