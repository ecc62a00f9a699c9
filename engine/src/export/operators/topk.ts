import { BIGINT } from '../../algebra/sql/index.js';
import { checkExpression, checkSelect, compile } from '../../expression/index.js';
import { checkOrderBy } from '../../expression/windows/index.js';
import { asBag, extended, namesOf, rowsOf, source, type Query } from '../sql/query.js';
import { orderBy, over, thenBy, wholeRow } from './ordering.js';
import type { Site } from './site.js';

export function topk(site: Site): Query {
  const { parameters, types, dialect, out } = site;
  const input = asBag(site.inputs[0]!, dialect);
  const count = (parameter: string): number | undefined => {
    const value = parameters.optionalCode(parameter, (text) =>
      compile(checkExpression(text, [], BIGINT))([]),
    );
    return value === undefined || value === null
      ? undefined
      : Math.min(Number(value), Number.MAX_SAFE_INTEGER);
  };
  const [limit, offset = 0] = [count('limit'), count('offset')];
  const by = parameters.optionalCode('by', (text) => checkSelect(text, types)) ?? [];
  const order = thenBy(parameters.optionalCode('order', (text) => checkOrderBy(text, types[0]!)) ?? [], []);
  const total = thenBy(order, wholeRow(site));
  const hasTies = site.term.node.node.ties === true && !!limit;
  if (by.length === 0 && !hasTies && (dialect.followsPostgres || offset === 0)) {
    const places = [limit !== undefined && `LIMIT ${limit}`, offset > 0 && `OFFSET ${offset}`];
    return rowsOf(
      out,
      namesOf(input),
      false,
      `FROM ${source(input)}`,
      orderBy(site, input, total),
      ...places,
    );
  }
  const partition = by.map(({ expr }) => expr);
  const fresh = site.beside(input);
  const place = [fresh('place', BIGINT), `row_number() ${over(site, input, partition, total)}`] as const;
  const rank = hasTies
    ? ([fresh('rank', BIGINT), `rank() ${over(site, input, partition, order)}`] as const)
    : place;
  const ranked = extended(input, [...new Set(offset > 0 ? [place, rank] : [rank])]);
  const tests = [
    offset > 0 && `${place[0].name} > ${offset}`,
    limit !== undefined && `${rank[0].name} <= ${offset + limit}`,
  ];
  return rowsOf(
    out,
    namesOf(input),
    false,
    `FROM ${source(ranked)}`,
    `WHERE ${tests.filter(Boolean).join(' AND ') || 'true'}`,
  );
}
