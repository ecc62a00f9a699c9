import type { Expr } from '../../expression/index.js';
import { isAggregate, printCallee } from '../../expression/windows/call.js';
import { printFrame } from '../../expression/windows/frame.js';
import { checkWindowSelect, mapWindowInputs, type WindowCall } from '../../expression/windows/index.js';
import { asBag, extended, namesOf, rowsOf, select, source, type Query } from '../sql/query.js';
import { ascending, LISTS, orderBy, over, thenBy, wholeRow } from './ordering.js';
import type { Site } from './site.js';

/** These ignore the frame. */
const BY_POSITION = /^(row_number|ntile|lag|lead)$/;
const BY_PLACE_IN_FRAME = /^(first|last|nth)_value$/;

/** Where the order among peers shows, more sort keys settle it. If those would change the frame, the input is sorted. */
function tieBreak({ callee, frame }: WindowCall): 'keys' | 'input' | undefined {
  if (BY_POSITION.test(callee.name)) return 'keys';
  const readsPlaces = BY_PLACE_IN_FRAME.test(callee.name) || LISTS.test(callee.name);
  if (frame.unit !== 'ROWS') return readsPlaces ? 'input' : undefined;
  if (!readsPlaces && !isAggregate(callee)) return undefined;
  return frame.exclusion === 'GROUP' || frame.exclusion === 'TIES' ? 'input' : 'keys';
}

export function window(site: Site): Query {
  const { parameters, types, dialect, speller } = site;
  const { calls, outputs } = parameters.code('select', (text) => checkWindowSelect(text, types[0]!));
  let rows = asBag(site.inputs[0]!, dialect);
  const [column, fresh] = [site.over(rows), site.beside(rows)];
  const results = calls.map((call): Expr => {
    dialect.requireWindow?.(call);
    const way = dialect.followsPostgres || call.callee.name === 'row_number' ? tieBreak(call) : undefined;
    const callee = isAggregate(call.callee) ? (dialect.aggregate?.(call.callee) ?? call.callee) : call.callee;
    const frame = BY_POSITION.test(callee.name) ? '' : speller.spell(() => printFrame(call.frame));
    const order = way === 'keys' ? thenBy(call.orderBy, wholeRow(site)) : call.orderBy;
    const resolved = mapWindowInputs({ ...call, callee }, column).callee;
    const text = `${speller.spell((nameOf) => printCallee(resolved, nameOf))} ${over(site, rows, call.partitionBy, order, frame)}`;
    if (way !== 'input') return speller.verbatim(text, call.type);
    const keys = thenBy([...call.partitionBy.map(ascending), ...call.orderBy], wholeRow(site));
    const sorted = select(namesOf(rows), `FROM ${source(rows)}`, orderBy(site, rows, keys));
    const result = fresh(callee.name, call.type);
    rows = extended({ ...rows, subquery: sorted }, [[result, text]]);
    return speller.verbatim(result.name, call.type);
  });
  const part = (side: number, index: number): Expr =>
    side === 0 ? column(wholeRow(site)[index]!) : results[index]!;
  const values = outputs.map(({ expr }) => speller.print(speller.resolve(expr, part)));
  return rowsOf(site.out, values, false, `FROM ${source(rows)}`);
}
