/**
 * (a ⋈ b)[(x, y)] = a[x] · b[y] for each pair that satisfies the condition.
 *
 *     {(1, x) +2} ⋈ {(1, y) −1, (2, z) +1}  =  {(1, x, 1, y) −2}
 *
 * Equalities between the two sides are keys: they are computed for every row, and the rest of the condition
 * only for pairs whose keys match.
 */
import { sameRow } from '../algebra/row-map.js';
import { lift } from '../algebra/stream.js';
import { Terms } from '../algebra/terms.js';
import { rowBuffer } from '../algebra/value.js';
import { zsetOf, type WireType } from '../algebra/wire-type.js';
import type { ZSet } from '../algebra/zset.js';
import {
  checkPredicate,
  checkSelect,
  compile,
  conjunctsOf,
  splitJoinCondition,
  type Expr,
  type JoinKey,
  type Relation,
} from '../expression/index.js';
import type { Keying } from '../trace/line-index.js';
import { columnItems } from './columns.js';
import { incrementalJoinKernel, joinKernel, type JoinPlan, type Pairing } from './kernels/join.js';
import { keyingOf } from './kernels/keying.js';
import { columnsOf, faultRecorder, projection, type Selected } from './kernels/rowwise.js';
import type { Behaviour, Operator, Parameter } from './operator.js';
import type { Parameters } from './parameters.js';
import { copiesIn, type Copy } from './reach.js';

export const JOIN_ALIASES = ['l', 'r'] as const;

export const JOIN_CONDITION: Parameter = {
  name: 'on',
  label: 'Condition',
  kind: 'expression',
  optional: true,
  example: 'l.id = r.id',
  help: 'A boolean over l. and r. Without it, every pair matches.',
};

function relationsOf(inputs: readonly WireType[]): Relation[] {
  return inputs.map(({ columns }, side) => ({ alias: JOIN_ALIASES[side]!, columns }));
}

export function joinCondition(node: Parameters, inputs: readonly WireType[]): Expr | undefined {
  node.expect(inputs, 'zset');
  return node.optionalCode('on', (text) => checkPredicate(text, relationsOf(inputs)));
}

export function joinSelection(node: Parameters, inputs: readonly WireType[]): Selected[] {
  const written = node.optionalCode('select', (text) => checkSelect(text, relationsOf(inputs)));
  return written ?? inputs.flatMap(({ columns }, side) => columnItems(columns, side));
}

export function joinKeyings(keys: readonly JoinKey[]): [Keying, Keying] {
  return [
    keyingOf(keys.map(({ left, nullsMatch }) => ({ expr: left, nullsMatch }))),
    keyingOf(keys.map(({ right, nullsMatch }) => ({ expr: right, nullsMatch }))),
  ];
}

/** Emits the items of a pair that passes the test. One that cannot be computed becomes a fault. */
export function pairing(
  node: Parameters,
  inputs: readonly WireType[],
  test: Expr | undefined,
  items: readonly Selected[],
): Pairing {
  const matches = test && compile(test);
  const project = projection(items);
  const buffer = rowBuffer();
  const recordFault = faultRecorder(
    node,
    inputs.flatMap(({ columns }) => columns),
  );
  return (output, left, right, weight) => {
    try {
      if (!matches || matches(left, right) === true) output.add(project(left, right, buffer), weight);
    } catch (error) {
      recordFault(output, error, [...left, ...right], weight);
    }
  };
}

/** A bilinear operator, from how it keys and pairs rows. */
export function paired(type: WireType, copies: readonly Copy[], plan: JoinPlan): Behaviour {
  const everyPair = (a: ZSet, b: ZSet): Terms => {
    const [lefts, rights] = [a, b].map((rows, side) =>
      rows.entries().map(([row, weight]) => ({ row, weight, key: plan.keys[side]!.of(row) })),
    );
    const output = new Terms();
    for (const l of lefts!) {
      for (const r of rights!) {
        if (l.key && r.key && sameRow(l.key, r.key)) plan.pair(output, l.row, r.row, l.weight * r.weight);
      }
    }
    return output;
  };
  return {
    type,
    reach: { copies, keys: plan.keys },
    define: lift(everyPair),
    kernel: () => joinKernel(plan),
    incrementalKernel: (site) => incrementalJoinKernel(plan, site),
  };
}

export const join: Operator = {
  op: 'join',
  name: 'Join',
  glyph: '⋈',
  family: 'Relational',
  help: 'Pairs each left row with each right row that satisfies the condition, and multiplies their weights. Without a condition it is the Cartesian product.',
  equation: String.raw`(a \bowtie b)[(x, y)] = a[x] \cdot b[y] \quad \text{if } P(x, y)`,
  ports: JOIN_ALIASES,
  aliases: JOIN_ALIASES,
  parameters: [
    JOIN_CONDITION,
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      optional: true,
      example: 'l.name, r.amount',
      help: 'Without it, the left columns and then the right.',
    },
  ],
  algebra: 'bilinear',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    const on = joinCondition(node, inputs);
    const { keys, residual } = on ? splitJoinCondition(on) : { keys: [], residual: undefined };
    const items = joinSelection(node, inputs);
    const pair = pairing(node, inputs, residual, items);
    const pairs = paired(zsetOf(columnsOf(items)), copiesIn(items), { keys: joinKeyings(keys), pair });
    return { ...pairs, block: { conjuncts: on ? conjunctsOf(on) : [], items } };
  },
};
