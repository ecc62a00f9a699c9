import { BOOLEAN } from '../../algebra/sql/index.js';
import { build, conjunctsOf, mapColumns, splitJoinCondition, type Expr } from '../../expression/index.js';
import { joinCondition, joinSelection } from '../../operators/join.js';
import { temporalSelection } from '../../operators/time/temporal.js';
import { namesOf, parenthesized, rowsOf, select, source, weightOf, type Query } from '../sql/query.js';
import { isPartial, type Site, type Writer } from './site.js';

const ALIASES = ['l', 'r'];

/** None for ×, and for the antijoin that stands for δ₀. What can fail is tried only on pairs whose keys match. */
function conditionOf({ term, parameters, types }: Site): Expr | undefined {
  const on = term.node.operator.aliases && joinCondition(parameters, types);
  const conjuncts = on ? conjunctsOf(on) : [];
  const keys = conjuncts.filter((conjunct) => splitJoinCondition(conjunct).keys.length > 0);
  const rest = conjuncts.filter((conjunct) => !keys.includes(conjunct));
  if (keys.length === 0 || !rest.some(isPartial)) return on;
  const [isPair, holds] = [keys, rest].map((some) => build.connective('and', some)) as [Expr, Expr];
  return build.connective('and', [isPair, build.caseWhen([isPair, holds, build.constant(false, BOOLEAN)])]);
}

function selection(site: Site, rewrite = (expr: Expr): Expr => expr): string[] {
  const read = site.term.op === 'temporal' ? temporalSelection : joinSelection;
  const items = site.out.columns.length > 0 ? read(site.parameters, site.types) : [];
  return items.map(({ expr }) => site.printer(...site.inputs)(rewrite(expr)));
}

function joined(site: Site, keyword: string, isWeighted: boolean): Query {
  const [left, right] = site.inputs;
  const on = conditionOf(site);
  const weight = [weightOf(left!, 'l.'), weightOf(right!, 'r.')].filter(Boolean).join(' * ') || '1';
  const join =
    on || keyword !== 'JOIN'
      ? `${keyword} ${source(right!, 'r')} ON ${on ? site.printer(left!, right!)(on) : 'true'}`
      : `CROSS JOIN ${source(right!, 'r')}`;
  return rowsOf(site.out, selection(site), isWeighted && weight, `FROM ${source(left!, 'l')}`, join);
}

/** The rows of one side whose matches on the other have a positive total weight, or the rest of them. */
function tested(site: Site, side: number, isMatched: boolean, values: string[], isWeighted: boolean): Query {
  const [kept, other] = [site.inputs[side]!, site.inputs[1 - side]!];
  const on = conditionOf(site);
  const matches = [
    `FROM ${source(other, ALIASES[1 - side])}`,
    on && `WHERE ${site.printer(...site.inputs)(on)}`,
  ];
  const total = weightOf(other, `${ALIASES[1 - side]}.`);
  const test = total
    ? `${parenthesized(select([`COALESCE(sum(${total}), 0)`], ...matches))} ${isMatched ? '>' : '<='} 0`
    : `${isMatched ? '' : 'NOT '}EXISTS ${parenthesized(select(['1'], ...matches))}`;
  const weight = isWeighted && (weightOf(kept, `${ALIASES[side]}.`) || '1');
  return rowsOf(site.out, values, weight, `FROM ${source(kept, ALIASES[side])}`, `WHERE ${test}`);
}

function hasWeights({ inputs }: Site): boolean {
  return inputs.some(({ isWeighted }) => isWeighted);
}

/** By its definition where SQL's own will not do: on weights, and for a full join without an equality to hash. */
function outerJoin(keyword: string, kept: readonly number[]): Writer {
  return (site) => {
    const on = conditionOf(site);
    const isHashable = on && splitJoinCondition(on).keys.some(({ nullsMatch }) => !nullsMatch);
    const isWeighted = hasWeights(site);
    if (!isWeighted && (kept.length === 1 || isHashable)) return joined(site, keyword, false);
    const paddings = kept.map((side) => {
      const pad = (expr: Expr): Expr =>
        mapColumns(expr, (column) => (column.side === side ? column : build.constant(null, column.type)));
      return tested(site, side, false, selection(site, pad), isWeighted);
    });
    const parts = [joined(site, 'JOIN', isWeighted), ...paddings];
    return { text: parts.map(({ text }) => text).join('\nUNION ALL\n'), isWeighted };
  };
}

function semijoin(isMatched: boolean): Writer {
  return (site) => tested(site, 0, isMatched, namesOf(site.inputs[0]!, 'l.'), site.inputs[0]!.isWeighted);
}

const join: Writer = (site) => joined(site, 'JOIN', hasWeights(site));

export const JOIN_WRITERS: Record<string, Writer> = {
  join,
  times: join,
  temporal: join,
  leftjoin: outerJoin('LEFT JOIN', [0]),
  rightjoin: outerJoin('RIGHT JOIN', [1]),
  fulljoin: outerJoin('FULL JOIN', [0, 1]),
  semijoin: semijoin(true),
  antijoin: semijoin(false),
};
