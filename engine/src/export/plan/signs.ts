/** Which terms provably hold no negative weight. Unlike the laws, SQL gains from knowing that a − b is a bag. */
import { isIntegerType } from '../../algebra/sql/index.js';
import { components, reachable } from '../../circuit/graph.js';
import { checkSelect, isConstant, splitJoinCondition, type Expr } from '../../expression/index.js';
import { joinCondition, joinSelection } from '../../operators/join.js';
import { isSet, parametersOf, type Term } from './term.js';

/** For each term that may hold a negative weight, the term where that weight arises. */
export type Negatives = ReadonlyMap<Term, Term>;

/** On bags, these keep some of their first input. */
const NARROWING =
  'filter distinct positive semijoin antijoin topk minus except exceptall intersect intersectall'.split(' ');
const SIGNS: Partial<Record<string, (port: number) => number>> = {
  plus: () => 1,
  minus: (port) => (port === 0 ? 1 : -1),
  negate: () => -1,
};

/** The column that an expression tells, being that column or a cast of it that merges no values. */
function columnOf(expr: Expr): number | undefined {
  if (expr.kind === 'column') return expr.index;
  if (expr.kind !== 'cast' || expr.type.size !== undefined) return undefined;
  const [from, to] = [expr.args[0]!.type, expr.type];
  const isExact = isIntegerType(from)
    ? isIntegerType(to) || to.name === 'numeric'
    : from.name === 'varchar' && to.name === 'text';
  return isExact ? columnOf(expr.args[0]!) : undefined;
}

/** a ⋈ set, where a row of a fixes the whole row of the set, and only a's columns are kept: a semijoin. */
function isSemijoin(join: Term): boolean {
  const [left, set] = join.inputs as [Term, Term];
  if (join.op !== 'join' || !isSet(set)) return false;
  const [on, items] = [joinCondition(...parametersOf(join)), joinSelection(...parametersOf(join))];
  const keys = (on ? splitJoinCondition(on).keys : []).map(({ right }) => columnOf(right));
  const rows = set.op === 'distinct' && set.inputs[0]!.op === 'map' ? set.inputs[0]! : undefined;
  const made = rows && checkSelect(String(rows.node.node.select), parametersOf(rows)[1]);
  return (
    items.length === left.type.columns.length &&
    items.every(({ expr }, i) => expr.kind === 'column' && expr.side === 0 && expr.index === i) &&
    set.type.columns.every((_, i) => keys.includes(i) || (made && isConstant(made[i]!.expr)))
  );
}

/** A sum as the multiple of each term in it. Of the sums in it, those that `opens` are taken apart too. */
function summands(sum: Term, opens: (inner: Term) => boolean): Map<Term, number> {
  const isOpen = (term: Term): boolean => SIGNS[term.op] !== undefined && (term === sum || opens(term));
  const partsOf = (term: Term): readonly Term[] => (isOpen(term) ? term.inputs : []);
  const multiples = new Map([[sum, 1]]);
  for (const term of components([sum], partsOf).flat().reverse().filter(isOpen)) {
    const sign = SIGNS[term.op]!;
    term.inputs.forEach((input, port) =>
      multiples.set(input, (multiples.get(input) ?? 0) + sign(port) * multiples.get(term)!),
    );
    multiples.delete(term);
  }
  return multiples;
}

/** Whether each bag that the sum takes away is a part of one that it adds. */
function isCovered(multiples: Map<Term, number>, negative: Negatives): boolean {
  if ([...multiples].some(([term, multiple]) => multiple !== 0 && negative.has(term))) return false;
  const wholeOf = (part: Term): Term[] => {
    const [first, ...others] = part.inputs;
    const isCapped = ['distinct', 'positive'].includes(part.op) && first!.op === 'minus';
    const [whole, ...taken] = isCapped ? first!.inputs : [first, ...others];
    const narrows = NARROWING.includes(part.op) || isSemijoin(part);
    return narrows && ![whole, ...taken].some((term) => negative.has(term!)) ? [whole!] : [];
  };
  for (const [part, multiple] of multiples) {
    if (multiple >= 0) continue;
    const whole = [...reachable([part], wholeOf)].find((term) => (multiples.get(term) ?? 0) >= -multiple);
    if (!whole) return false;
    multiples.set(whole, multiples.get(whole)! + multiple);
  }
  return true;
}

/** The inputs whose negative weights would reach the term's output, or none if it makes its own. */
function signInputs({ op, node, inputs }: Term): readonly Term[] | undefined {
  if (op === 'semijoin' || op === 'antijoin') return inputs.slice(0, 1);
  if (op === 'distinct' || op === 'unit') return [];
  if (op === 'plus' || op === 'delay') return inputs;
  if (SIGNS[op]) return undefined;
  const { nonNegative } = node.operator;
  if (nonNegative === 'always' || node.behaviour.isNonNegative) return [];
  return nonNegative && inputs;
}

export function negativeTerms(roots: readonly Term[]): Negatives {
  const terms = components(roots, ({ inputs }) => inputs).flat();
  const negative = new Map<Term, Term>();
  const isBag = (sum: Term): boolean =>
    [(inner: Term) => negative.has(inner), () => true].some((opens) =>
      isCovered(summands(sum, opens), negative),
    );
  // Every delay starts empty, so a cycle is free of negative weights until something is shown to bring them in.
  for (let known = -1; known < negative.size;) {
    known = negative.size;
    for (const term of terms.filter((each) => !negative.has(each))) {
      const inputs = signInputs(term);
      const culprit = (inputs ?? term.inputs).find((input) => negative.has(input));
      if ((inputs && !culprit) || (SIGNS[term.op] && isBag(term))) continue;
      negative.set(term, culprit ? negative.get(culprit)! : term);
    }
  }
  return negative;
}
