/**
 * (r₁ ⋈ … ⋈ rₙ)[(x₁, …, xₙ)] = r₁[x₁] · … · rₙ[xₙ] for each choice of rows that satisfies the condition.
 *
 *     {(1, 2) +2} ⋈ {(2, 3) +1, (2, 4) +1} ⋈ {(1, 3) −1}  =  {(1, 2, 3) −2}      as r1(a, b), r2(b, c), r3(a, c)
 *
 * It goes variable by variable, where binary joins go relation by relation, so it never makes the pair (1, 2), (2, 4).
 */
import { lift } from '../algebra/stream.js';
import { zsetOf } from '../algebra/wire-type.js';
import { checkSelect, sameExpr } from '../expression/index.js';
import { columnItems } from './columns.js';
import { columnsOf, type Selected } from './kernels/rowwise.js';
import { aliasOfPort } from './multiway/aliases.js';
import { drawBinaryJoins } from './multiway/binary.js';
import { everyMatch } from './multiway/definition.js';
import { checkCondition } from './multiway/exists.js';
import { deltaJoinKernel, genericJoinKernel } from './multiway/kernels.js';
import { queryOf, type Query } from './multiway/query.js';
import { matchesOf } from './multiway/rows.js';
import type { Behaviour, Operator } from './operator.js';
import { copiesIn, type Copy } from './reach.js';

/** The ports that the page labels and completes. There may be more. */
const ALIASES = Array.from({ length: 20 }, (_, port) => aliasOfPort(port));

/** An output column is a copy of every column that shares its variable. An input that two EXISTS test is left out. */
function copiesOf({ atoms, variables }: Query, items: readonly Selected[]): Copy[] {
  const copies = items.flatMap(({ expr }, to) => {
    const variable = variables.findIndex((terms) => terms.some((term) => sameExpr(term, expr)));
    const equals = atoms.flatMap(({ terms }) => terms.filter((term) => term.variable === variable));
    return copiesIn(variable < 0 ? [{ expr }] : equals).map((copy) => ({
      ...copy,
      port: atoms[copy.port]!.port,
      to,
    }));
  });
  return copies.filter((copy) => atoms.filter(({ port }) => port === copy.port).length === 1);
}

export const multijoin: Operator = {
  op: 'multijoin',
  name: 'Multi-way join',
  glyph: '⋈',
  family: 'Joins',
  help: 'Joins all its inputs at once, a variable at a time: the input with the fewest values proposes them, and the others strike out those they lack. On a cycle such as a triangle it avoids the large intermediate result of binary joins.',
  equation: String.raw`(r_1 \bowtie \dots \bowtie r_n)[(x_1, \dots, x_n)] = \textstyle\prod_i r_i[x_i] \quad \text{if } P(x_1, \dots, x_n)`,
  ports: ALIASES.slice(0, 2),
  variadic: true,
  aliases: ALIASES,
  parameters: [
    {
      name: 'on',
      label: 'Condition',
      kind: 'expression',
      optional: true,
      example: 'r1.dst = r2.src AND r2.dst = r3.dst AND r1.src = r3.src',
      help: 'A boolean over r1., r2. and so on. Its equalities are the variables. An input that stands in EXISTS (SELECT FROM r4 WHERE r4.id = r1.src) is only tested, also under OR and NOT.',
    },
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      optional: true,
      example: 'r1.src AS a, r2.src AS b, r2.dst AS c',
      help: 'Without it, the columns of each joined input in turn.',
    },
    {
      name: 'binary',
      label: 'As binary joins',
      kind: 'flag',
      optional: true,
      help: 'Computes the same rows by joining two inputs at a time, to compare the cost.',
    },
  ],
  algebra: 'multilinear',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs): Behaviour {
    node.expect(inputs, 'zset');
    const relations = inputs.map(({ columns }, port) => ({ alias: aliasOfPort(port), columns }));
    const query =
      node.optionalCode('on', (text) => queryOf(checkCondition(text, relations), relations)) ??
      queryOf({ conjuncts: [], tests: [] }, relations);
    const joined = query.atoms.filter(({ isTest }) => !isTest).map(({ port }) => relations[port]!);
    const items =
      node.optionalCode('select', (text) => checkSelect(text, joined)) ??
      joined.flatMap(({ columns }, side) => columnItems(columns, side));
    if (items.length === 0) node.missing('select');
    const matches = matchesOf(query, items, node);
    const meaning: Behaviour = {
      type: zsetOf(columnsOf(items)),
      ...(joined.length < query.atoms.length && { algebra: 'keyed' }),
      reach: { copies: copiesOf(query, items) },
      define: lift((...values) => everyMatch(query, matches, values)),
    };
    if (node.flag('binary'))
      return { ...meaning, parts: (sketch, ids) => drawBinaryJoins(query, items, sketch, ids) };
    return {
      ...meaning,
      kernel: (site) => genericJoinKernel(query, matches, site),
      incrementalKernel: (site) => deltaJoinKernel(query, matches, site),
    };
  },
};
