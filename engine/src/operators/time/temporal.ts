/**
 * temporal(m, {now})[x] = m[x] where P(x, now) is true, else 0: a join with a clock, which has one row.
 *
 *     l.at <= r.now AND r.now < l.at + 5     {1 +1, 4 +1, 9 +1}, {7 +1}  =  {4 +1}
 */
import { ExpressionError } from '../../algebra/errors.js';
import { zsetOf, type WireType } from '../../algebra/wire-type.js';
import { checkSelect, printExpression } from '../../expression/index.js';
import { columnItems } from '../columns.js';
import { JOIN_ALIASES, joinCondition, joinKeyings, paired, pairing } from '../join.js';
import { columnsOf, type Selected } from '../kernels/rowwise.js';
import type { Operator } from '../operator.js';
import { NodeError, type Parameters } from '../parameters.js';
import { copiesIn } from '../reach.js';
import { releasePlanOf, type ReleasePlan } from './deadlines.js';
import { Schedule } from './schedule.js';

/** Each deadline's column says what the row waits for, such as "enters when now ≥". */
function entryType({ deadlines }: ReleasePlan, rows: WireType, clock: WireType): WireType {
  const dues = deadlines.map(({ hand, due, isStrict, admits }) => ({
    name: `${admits ? 'enters' : 'leaves'} when ${printExpression(hand, () => clock.columns[0]!.name)} ${isStrict ? '>' : '≥'}`,
    type: due.type,
  }));
  return zsetOf([...dues, ...rows.columns]);
}

export function temporalSelection(node: Parameters, [rows]: readonly WireType[]): Selected[] {
  const relations = [{ alias: JOIN_ALIASES[0], columns: rows!.columns }];
  return node.optionalCode('select', (text) => checkSelect(text, relations)) ?? columnItems(rows!.columns);
}

export const temporal: Operator = {
  op: 'temporal',
  name: 'Temporal filter',
  glyph: 'σ now',
  family: 'Time',
  help: 'Keeps the rows whose time has come and not yet gone, by a clock or a watermark. Its incremental form schedules each row’s entry and exit, so it never scans, and forgets a row once nothing more can happen to it.',
  equation: String.raw`\sigma_P(m, \{c\})[x] = \begin{cases} m[x] & \text{if } P(x, c) \\ 0 & \text{otherwise} \end{cases}`,
  ports: ['rows', 'time'],
  aliases: JOIN_ALIASES,
  parameters: [
    {
      name: 'on',
      label: 'Condition',
      kind: 'expression',
      example: "l.at <= r.now AND r.now < l.at + interval '1 hour'",
      help: 'A boolean over the row, l., and the time, r., which may only be compared. AND, OR and NOT may join the comparisons.',
    },
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      optional: true,
      help: 'Over the row’s columns. By default, all of them.',
    },
  ],
  algebra: 'keyed',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    const on = joinCondition(node, inputs) ?? node.missing('on');
    const [rows, clock] = inputs as [WireType, WireType];
    if (clock.columns.length !== 1)
      throw new NodeError('The time has one column, as a clock or a watermark gives it', { port: 1 });
    const plan = node.code('on', () => {
      const found = releasePlanOf(on);
      if (found) return found;
      throw new ExpressionError(
        'this cannot be scheduled: compare something that only grows with the time to something of the row. A join takes any condition',
      );
    });
    const items = temporalSelection(node, inputs);
    const pair = pairing(node, inputs, on, items);
    const asJoin = paired(zsetOf(columnsOf(items)), copiesIn(items), { keys: joinKeyings([]), pair });
    return {
      ...asJoin,
      incrementalKernel: (site) =>
        site.depth === 0
          ? new Schedule(plan, pair, clock, entryType(plan, rows, clock), site)
          : asJoin.incrementalKernel!(site),
    };
  },
};
