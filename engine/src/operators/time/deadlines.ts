/**
 * A condition on a row (side 0) and the time (side 1), taken apart into deadlines: comparisons of something that grows with
 * the time and something of the row. Each changes its answer once, so the condition can change only as one passes.
 *
 *     status = 'draft' OR at + '5 s' <= now     has the deadline     now ≥ at + '5 s'
 */
import { BOOLEAN } from '../../algebra/sql/index.js';
import {
  argumentsOf,
  build,
  columnsOf,
  isConstant,
  type CallExpr,
  type Expr,
} from '../../expression/index.js';
import { isRising } from '../../expression/ranges/monotone.js';

export interface Deadline {
  /** It has passed once `hand` ≥ `due`, or > if it is strict. */
  readonly hand: Expr;
  readonly due: Expr;
  readonly isStrict: boolean;
  /** Whether its passing can only let a row in, rather than put it out. */
  readonly admits: boolean;
}

export interface ReleasePlan {
  readonly deadlines: readonly Deadline[];
  /** The condition, where column i of side 1 says whether deadline i has passed. */
  readonly condition: Expr;
}

const MIRRORED = new Map(
  Object.entries({ '<': '>', '<=': '>=', '>': '<', '>=': '<=', '=': '=', '<>': '<>' }),
);

function reads(expr: Expr, side: number): boolean {
  return columnsOf(expr).some((column) => column.side === side);
}

/** As hand ⋚ due. An age, now − at ⋚ c, is now − c ⋚ at. */
function solved({ name, args }: CallExpr): [name: string, hand: Expr, due: Expr] | undefined {
  const [left, right] = args as [Expr, Expr];
  const [turned, timed, other] = reads(left, 1) ? [name, left, right] : [MIRRORED.get(name)!, right, left];
  const [time, origin] = argumentsOf(timed);
  const isAge =
    timed.kind === 'call' && timed.name === '-' && origin && reads(origin, 0) && isConstant(other);
  const isExact = timed.type.name !== 'real' && timed.type.name !== 'double precision';
  const {
    args: [hand, due],
  } =
    isAge && isExact
      ? build.call(turned, [build.call('-', [time!, other]), origin])
      : { args: [timed, other] };
  return !reads(hand!, 0) && !reads(due!, 1) && isRising(hand!) ? [turned, hand!, due!] : undefined;
}

/** None where the time is used in any other way. */
export function releasePlanOf(whole: Expr): ReleasePlan | undefined {
  const deadlines: Deadline[] = [];
  let isPlanned = true;

  function planned(expr: Expr, isPositive: boolean): Expr {
    if (!reads(expr, 1)) return expr;
    const isNegation = expr.kind === 'call' && expr.name === 'NOT';
    if (expr.kind === 'and' || expr.kind === 'or' || isNegation)
      return { ...expr, args: expr.args.map((arg) => planned(arg, isPositive !== isNegation)) };
    const comparison = expr.kind === 'call' && MIRRORED.has(expr.name) ? solved(expr) : undefined;
    isPlanned &&= comparison !== undefined;
    if (!comparison) return expr;

    const [name, hand, due] = comparison;
    const passed = (isStrict: boolean, wanted: boolean): Expr => {
      const index = deadlines.push({ hand, due, isStrict, admits: wanted === isPositive }) - 1;
      const answer: Expr = { kind: 'column', side: 1, index, type: BOOLEAN };
      return wanted ? answer : build.not(answer);
    };
    if (name === '=') return build.connective('and', [passed(false, true), passed(true, false)]);
    if (name === '<>') return build.connective('or', [passed(false, false), passed(true, true)]);
    return passed(name === '>' || name === '<=', name.startsWith('>'));
  }

  const condition = planned(whole, true);
  return isPlanned ? { deadlines, condition } : undefined;
}
