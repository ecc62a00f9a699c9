import type { Expr } from '../../expression/index.js';
import { isAggregate } from '../../expression/windows/call.js';
import { checkWindowSelect, mapWindowInputs, printWindowCall } from '../../expression/windows/index.js';
import type { WindowCall } from '../../expression/windows/index.js';
import { asBag, extended, namesOf, rowsOf, select, source, type Query } from '../sql/query.js';
import { ascending, LISTS, orderBy, thenBy, wholeRow } from './ordering.js';
import type { Site } from './site.js';

/** These ignore the frame, and the default one allows any number of sort keys. */
const BY_POSITION = /^(row_number|ntile|lag|lead)$/;
const DEFAULT_FRAME: WindowCall['frame'] = {
  unit: 'RANGE',
  start: { side: 'PRECEDING' },
  end: { side: 'CURRENT ROW' },
  exclusion: 'NO OTHERS',
};
const BY_PLACE_IN_FRAME = /^(first|last|nth)_value$/;

/** How the order among peers is settled, if it shows: by more sort keys, or where those would change the frame, by sorting first. */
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
    const frame = BY_POSITION.test(callee.name) ? DEFAULT_FRAME : call.frame;
    const order = way === 'keys' ? thenBy(call.orderBy, wholeRow(site)) : call.orderBy;
    const resolved = mapWindowInputs({ ...call, callee, frame, orderBy: order }, column);
    const text = speller.spell((nameOf) => printWindowCall(resolved, nameOf));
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
