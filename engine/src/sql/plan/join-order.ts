/**
 * Plans a select. Each input starts as a part of its own; parts are then combined, two at a time, by keys where
 * there are any and by a product only when nothing links them. Those on a cycle are combined first, all at once.
 * A condition is tested as soon as one part has all its fields, but one that can fail waits until the joins have
 * removed what they will.
 */
import { isConstant, type CallExpr, type Expr } from '../../expression/index.js';
import { distinct, projected, select, type Box, type Quantifier, type Select } from '../graph/box.js';
import { isEquality, keyBetween } from '../graph/conditions.js';
import { hasSubquery, idsOf, isField, kept, type Field } from '../graph/field.js';
import { pushedInto } from '../graph/merge.js';
import { highestRisk, PARTIAL, riskOf, riskOfBox, SAFE } from '../graph/risk.js';
import { correlationOf, isCorrelated, mentionedBy, mentionsOnly } from '../graph/traverse.js';
import { inputsOnCycles, type Link } from './cycles.js';
import { hasOnlyTimeSubqueries } from '../graph/time.js';
import { dependentJoin } from './dependent-join.js';
import { lift } from './lift.js';
import { join, project, UNIT, type Plan } from './plan.js';
import { plan } from './planner.js';
import { asExistence, Subqueries } from './subqueries.js';

type Part = Subqueries;

interface Key extends Link<Part> {
  readonly condition: Expr;
}

/** The order in which conditions on one part are tested. Up to `existence`, they do not wait for the joins. */
const RANKS = { safe: 0, overflows: 1, existence: 2, subquery: 3, partial: 4, last: 5 };

function rankOf(condition: Expr): number {
  const risk = riskOf(condition);
  if (hasOnlyTimeSubqueries(condition)) return [RANKS.safe, RANKS.overflows, RANKS.partial][risk]!;
  if (risk > SAFE) return RANKS.last;
  return asExistence(condition) ? RANKS.existence : RANKS.subquery;
}

function inOrder(conditions: readonly Expr[]): Expr[] {
  return conditions.toSorted((a, b) => rankOf(a) - rankOf(b));
}

class JoinOrder {
  private parts: Part[] = [];
  private dependents: Quantifier[] = [];
  private pending: Expr[];
  /** The unique keys of the parts that are still one table. */
  private readonly keys = new Map<Part, readonly (readonly Field[])[]>();
  private readonly owners = new Map<number, Part>();

  constructor({ inputs, where }: Select, domain: Plan | undefined) {
    this.pending = inOrder(where);
    if (domain) this.add(domain);
    for (const { box: written, on } of inputs) {
      const box = on ? written : this.withConditionsInside(written, inputs.length === 1 && !domain);
      if (on || isCorrelated(box)) this.dependents.push({ box, on });
      else this.keys.set(this.add(plan(box)), box.kind === 'source' ? box.keys : []);
    }
    if (this.parts.length === 0) this.add(UNIT);
  }

  /** All the inputs as one part, with every condition tested. */
  joined(): Part {
    for (const part of this.parts) this.test(part, RANKS.existence);
    this.joinCycles();
    for (;;) {
      for (const part of this.parts) this.test(part, RANKS.existence);
      const progressed =
        this.joinOnKey(RANKS.existence) ||
        this.attachDependent(SAFE) ||
        this.joinOnKey(RANKS.last) ||
        this.joinThroughSubquery() ||
        (!this.awaitsDependent() && this.joinLinked()) ||
        this.attachDependent(PARTIAL) ||
        this.joinLinked() ||
        this.multiply();
      if (!progressed) return this.test(this.parts[0]!, RANKS.last);
    }
  }

  private withConditionsInside(written: Box, isAlone: boolean): Box {
    const own = idsOf(written.fields);
    let box = written;
    this.pending = this.pending.filter((condition) => {
      const mayGoFirst = !hasSubquery(condition) && (isAlone || riskOf(condition) < PARTIAL);
      const fits = mayGoFirst && !isConstant(condition) && mentionsOnly(condition, own);
      const narrower = fits ? pushedInto(box, condition) : undefined;
      box = narrower ?? box;
      return !narrower;
    });
    return box;
  }

  private add(rows: Plan): Part {
    const part = new Subqueries(rows);
    this.parts.push(part);
    return this.claim(part);
  }

  private claim(part: Part): Part {
    for (const { index } of part.rows.fields) this.owners.set(index, part);
    return part;
  }

  /** In order; undefined if a field belongs to a dependent that is not attached yet. */
  private partsWith(fields: readonly Field[]): Part[] | undefined {
    const found = new Set(fields.map(({ index }) => this.owners.get(index)));
    return found.has(undefined) ? undefined : this.parts.filter((part) => found.has(part));
  }

  private take(isWanted: (condition: Expr) => boolean): Expr[] {
    const taken = this.pending.filter(isWanted);
    this.pending = this.pending.filter((condition) => !taken.includes(condition));
    return taken;
  }

  private test(part: Part, upToRank: number): Part {
    const isReady = (condition: Expr): boolean =>
      rankOf(condition) <= upToRank &&
      mentionedBy(condition).every(({ index }) => this.owners.get(index) === part);
    for (const condition of this.take(isReady)) part.restrict(condition);
    return part;
  }

  private combine(left: Part, right: Part, on: readonly Expr[] = [], isChained = false): true {
    left.rows = { ...join('join', left.rows, right.rows, on), isChained };
    this.parts = this.parts.filter((part) => part !== right);
    this.keys.delete(left);
    this.claim(left);
    return true;
  }

  private operands(condition: Expr, left: Part, right: Part): [Expr, Expr] | undefined {
    return keyBetween(
      condition,
      (id) => this.owners.get(id) === left,
      (id) => this.owners.get(id) === right,
    );
  }

  private links(upToRank: number): Key[] {
    return this.pending.flatMap((condition) => {
      const pair =
        isEquality(condition) && rankOf(condition) <= upToRank && this.partsWith(mentionedBy(condition));
      const operands = pair && pair.length === 2 && this.operands(condition, pair[0]!, pair[1]!);
      return operands ? [{ condition, left: pair[0]!, right: pair[1]!, operands }] : [];
    });
  }

  /** A chain of joins that is drawn as one node. */
  private joinCycles(): void {
    const links = this.links(RANKS.overflows);
    const [whole, ...others] = inputsOnCycles(this.parts, links, (part) => this.keys.get(part) ?? []);
    for (const [position, part] of others.entries()) {
      const isReady = (condition: Expr): boolean =>
        links.some((link) => link.condition === condition) &&
        this.partsWith(mentionedBy(condition))!.every((owner) => owner === whole || owner === part);
      this.combine(whole!, part, this.take(isReady), position > 0);
    }
  }

  /** Of the pairs that an equality links, the first written; but a join on a unique key adds no rows, and goes first. */
  private joinOnKey(upToRank: number): boolean {
    const links = this.links(upToRank);
    const alike = ({ left, right }: Key): Key[] => links.filter((l) => l.left === left && l.right === right);
    const costOf = (link: Key): number => {
      const equated = idsOf(alike(link).flatMap(({ operands }) => operands.filter(isField)));
      const keys = [link.left, link.right].flatMap((part) => this.keys.get(part) ?? []);
      const multiplies = !keys.some((key) => key.every(({ index }) => equated.has(index)));
      const { length } = this.parts;
      return (
        (this.parts.indexOf(link.left) * 2 + Number(multiplies)) * length + this.parts.indexOf(link.right)
      );
    };
    const costs = links.map(costOf);
    const best = links[costs.indexOf(Math.min(...costs))];
    if (!best) return false;

    const { left, right } = best;
    const chosen = alike(best);
    // A key is computed for every row, so one that can fail comes after all the other tests on its side.
    if (highestRisk(chosen.map(({ condition }) => condition)) === PARTIAL)
      for (const part of [left, right]) this.test(part, RANKS.last);
    this.take((condition) => chosen.some((link) => link.condition === condition));
    const on = chosen.map(({ condition, operands: [first] }) => ({
      ...condition,
      args: (condition as CallExpr).args.map((arg) => (arg === first ? left : right).resolve(arg)),
    })) as Expr[];
    return this.combine(left, right, on);
  }

  /** An EXISTS that is all that links two parts becomes a part itself: the set of its keys. */
  private joinThroughSubquery(): boolean {
    for (const condition of this.pending) {
      const existence = asExistence(condition);
      if (existence?.op !== 'semijoin' || (this.partsWith(mentionedBy(condition))?.length ?? 0) < 2) continue;
      const keys = lift(distinct<Box>(projected(existence.box, [])));
      if (!keys) continue;
      this.add(plan(keys.box));
      this.pending = inOrder([...this.pending.filter((other) => other !== condition), ...keys.conditions]);
      return true;
    }
    return false;
  }

  private awaitsDependent(): boolean {
    return this.pending.some((condition) => isEquality(condition) && !this.partsWith(mentionedBy(condition)));
  }

  /** Joins two of the fewest parts that a condition, a key or a dependent needs together. */
  private joinLinked(): boolean {
    const operands = this.pending.filter(isEquality).flatMap(({ args }) => args);
    const wanted = [...[...operands, ...this.pending].map(mentionedBy), ...this.dependents.map(needsOf)];
    const [parts] = wanted
      .map((fields) => this.partsWith(fields) ?? [])
      .filter(({ length }) => length > 1)
      .sort((a, b) => a.length - b.length);
    return parts !== undefined && this.combine(parts[0]!, parts[1]!);
  }

  private multiply(): boolean {
    return this.parts.length > 1 && this.combine(this.parts[0]!, this.parts[1]!);
  }

  /** A left join or a lateral input goes onto the part that has the fields it mentions. */
  private attachDependent(upToRisk: number): boolean {
    for (const dependent of this.dependents) {
      const { box, on = [] } = dependent;
      const parts = this.partsWith(needsOf(dependent));
      const risk = Math.max(highestRisk(on), isCorrelated(box) ? riskOfBox(box) : SAFE);
      if (!parts || parts.length > 1 || risk > upToRisk) continue;
      const part = parts[0] ?? this.parts[0]!;
      attach(this.test(part, risk > SAFE ? RANKS.last : RANKS.existence), dependent);
      this.dependents = this.dependents.filter((other) => other !== dependent);
      this.keys.delete(this.claim(part));
      return true;
    }
    return false;
  }
}

function needsOf({ box, on = [] }: Quantifier): Field[] {
  const own = idsOf(box.fields);
  return [...correlationOf(box), ...on.flatMap(mentionedBy).filter(({ index }) => !own.has(index))];
}

/** a LEFT JOIN b ON p is the dependent left join of a with σ_p(b). */
function attach(part: Part, { box, on }: Quantifier): void {
  if (box.kind === 'function' && !on) {
    part.expand(box);
  } else if (on) {
    const matching = { ...select([{ box }], on), isMerged: !isCorrelated(box) };
    part.rows = dependentJoin(part.rows, matching, { op: 'leftjoin' });
  } else {
    part.rows = dependentJoin(part.rows, box, { op: 'join' });
  }
}

/** For a merged select. */
export function planSelect(box: Select, domain: Plan | undefined): Plan {
  const part = new JoinOrder(box, domain).joined();
  const outputs = box.outputs.map(({ field, expr }) => ({ field, expr: part.resolve(expr) }));
  return project(part.rows, [...kept(domain?.fields ?? []), ...outputs], box.spans);
}
