/** JOIN, with ON, USING or NATURAL. A right join is a left join read the other way. */
import type { JoinExpr } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { build, wordsOf, type Expr } from '../../expression/index.js';
import { fieldsOfAll, select, type Box } from '../graph/box.js';
import { conjuncts } from '../graph/conditions.js';
import { idsOf, writtenAt } from '../graph/field.js';
import { correlationOf } from '../graph/traverse.js';
import { at, resolveCondition } from './expressions.js';
import { bothNamespaces, crossed, renameColumns, resolveItem, type From } from './from.js';
import { enclosed, padded, within, type Namespace, type Scope } from './scope.js';

function asBox({ inputs, where }: From): Box {
  return inputs.length === 1 && where.length === 0 ? inputs[0]!.box : select(inputs, where);
}

function usingColumn(name: string, { columns }: Namespace, side: string): Expr {
  const [column, other] = columns.filter((candidate) => candidate.name === name);
  if (other)
    throw new ExpressionError(`common column name "${name}" appears more than once in ${side} table`);
  if (column) return column.expr;
  throw new ExpressionError(`column "${name}" specified in USING clause does not exist in ${side} table`);
}

function commonNames({ isNatural, usingClause }: JoinExpr, left: Namespace, right: Namespace): string[] {
  if (isNatural)
    return left.columns.map(({ name }) => name).filter((name) => right.columns.some((c) => c.name === name));
  const names = wordsOf(usingClause);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated === undefined) return names;
  throw new ExpressionError(`column name "${repeated}" appears more than once in USING clause`);
}

/** A USING column appears once, first, with the value of whichever side cannot have been padded. */
function namespaceOf(join: JoinExpr, names: readonly string[], left: Namespace, right: Namespace): Namespace {
  const { jointype, alias, join_using_alias: usingAlias } = join;
  const common = names.map((name) => {
    const pair = [usingColumn(name, left, 'left'), usingColumn(name, right, 'right')];
    const type = build.unifiedType(pair, 'JOIN/USING');
    const [mine, theirs] = pair.map((column) => build.coerce(column, type)) as [Expr, Expr];
    if (jointype === 'JOIN_FULL') return { name, expr: build.uniform('coalesce', pair) };
    const isRight =
      jointype === 'JOIN_RIGHT' || (jointype === 'JOIN_INNER' && mine !== pair[0] && theirs === pair[1]);
    return { name, expr: isRight ? theirs : mine };
  });
  const both = bothNamespaces(left, right);
  const columns = [...common, ...both.columns.filter(({ name }) => !names.includes(name))];
  if (alias) {
    const renamed = renameColumns(columns, alias.colnames, alias.aliasname!);
    return { ranges: [{ alias: alias.aliasname!, columns: renamed }], columns: renamed };
  }
  const own = usingAlias ? [{ alias: usingAlias.aliasname!, columns: common }] : [];
  return bothNamespaces({ ranges: both.ranges, columns }, { ranges: own, columns: [] });
}

export function resolveJoin(join: JoinExpr, outer: Scope, before: Namespace): From {
  const { jointype, larg, rarg, quals } = join;
  const padsLeft = jointype === 'JOIN_RIGHT' || jointype === 'JOIN_FULL';
  const padsRight = jointype === 'JOIN_LEFT' || jointype === 'JOIN_FULL';
  const left = resolveItem(larg!, enclosed(outer, padsLeft && 'an outer join'), before);
  const inSight = {
    ranges: [...left.namespace.ranges, ...before.ranges],
    columns: [...before.columns, ...left.namespace.columns],
  };
  const right = resolveItem(rarg!, enclosed(outer, padsRight && 'an outer join'), inSight);

  return at(rarg, outer, () => {
    const product = crossed(left, right);
    const leftFields = idsOf(fieldsOfAll(left.inputs));
    if (padsLeft && correlationOf(asBox(right)).some(({ index }) => leftFields.has(index)))
      throw new ExpressionError('the combining JOIN type must be INNER or LEFT for a LATERAL reference');
    const names = commonNames(join, left.namespace, right.namespace);
    const equalities = names.map((name) => {
      const pair = [usingColumn(name, left.namespace, 'left'), usingColumn(name, right.namespace, 'right')];
      return writtenAt<Expr>(build.call('=', pair), outer.environment.spansOf(rarg)[0]);
    });
    const on = [
      ...equalities,
      ...resolveCondition(quals, within(outer, product.namespace, 'JOIN conditions')).flatMap(conjuncts),
    ];
    const namespace = namespaceOf(
      join,
      names,
      padsLeft ? padded(left.namespace) : left.namespace,
      padsRight ? padded(right.namespace) : right.namespace,
    );
    if (!padsLeft && !padsRight) return { ...product, where: [...product.where, ...on], namespace };
    if (jointype === 'JOIN_FULL') {
      const spans = outer.environment.spansOf(quals ?? rarg);
      const box: Box = {
        kind: 'full',
        left: asBox(left),
        right: asBox(right),
        on,
        fields: fieldsOfAll(product.inputs),
        spans,
      };
      return { inputs: [{ box }], where: [], namespace, order: product.order };
    }
    const [preserved, optional] = padsRight ? [left, right] : [right, left];
    return {
      ...product,
      inputs: [...preserved.inputs, { box: asBox(optional), on }],
      where: preserved.where,
      namespace,
    };
  });
}
