/**
 * What becomes of an `or`. Among conditions alone it is one condition. If each branch stands alone it stays, and is drawn
 * as a union. Any other is distributed over its body: a, (b; c) is the two bodies a, b and a, c.
 */
import { ExpressionError } from '../algebra/errors.js';
import { AND, callOf, OR } from './functors.js';
import type { Body, Disjunction, Literal, Rule, Term, Test, Variable } from './rules.js';
import {
  boundBy,
  literalsWithin,
  namesOf,
  renamingApart,
  standsAlone,
  substituted,
  variablesOf,
  withoutRepeats,
  type Supply,
} from './variables.js';

const MOST_BODIES = 1000;

function isWritten(literal: Literal): literal is Disjunction {
  return literal.kind === 'or' && !literal.shared;
}

function asCondition({ branches, span }: Disjunction): Term | undefined {
  const terms = branches.map((branch) => {
    const parts = branch.map((part) =>
      part.kind === 'or' ? asCondition(part) : part.kind === 'test' ? part.condition : undefined,
    );
    if (!parts.every((part) => part !== undefined)) return undefined;
    return parts.length === 1 ? parts[0] : callOf(AND, parts, span);
  });
  return terms.every((term) => term !== undefined) ? callOf(OR, terms, span) : undefined;
}

class Spreader {
  private alternatives = 0;

  constructor(private readonly fresh: Supply) {}

  /** `outside` are the variables that are read beyond the body, and `given` those that have values already. */
  bodies(body: Body, outside: readonly Variable[], given: readonly Variable[] = []): Body[] {
    const at = body.findIndex(isWritten);
    if (at < 0) return [body.flatMap((literal) => this.within(literal))];
    const choice = body[at] as Disjunction;
    const others = body.toSpliced(at, 1);
    const whole = this.asTest(choice, others, given) ?? this.asUnion(choice, others, [...outside, ...given]);
    if (whole) return this.bodies(body.with(at, whole), outside, given);
    if ((this.alternatives += choice.branches.length - 1) >= MOST_BODIES) {
      const message = `this rule has more than ${MOST_BODIES.toLocaleString('en')} alternatives; give some of them a relation of their own`;
      throw new ExpressionError(message, choice.span);
    }
    return choice.branches.flatMap((branch) => this.bodies(body.toSpliced(at, 1, ...branch), outside, given));
  }

  private within(literal: Literal): Literal[] {
    if (literal.kind === 'not')
      return this.bodies(literal.body, [], literal.outer).map((body) => ({ ...literal, body }));
    if (literal.kind !== 'aggregate') return [literal];
    const body = literal.body.flatMap((part): Literal[] => {
      if (!isWritten(part)) return this.within(part);
      const condition = asCondition(part);
      if (condition) return [{ kind: 'test', condition }];
      throw new ExpressionError(
        'an aggregate cannot range over a disjunction of atoms; give the disjunction a relation of its own',
        part.span,
      );
    });
    return [{ ...literal, body }];
  }

  private asTest(choice: Disjunction, others: Body, given: readonly Variable[]): Test | undefined {
    const certain = others.filter((other) => !isWritten(other));
    const bound = boundBy(certain, namesOf(given));
    const condition = variablesOf(choice).every(({ name }) => bound.has(name)) && asCondition(choice);
    return condition ? { kind: 'test', condition } : undefined;
  }

  private asUnion(choice: Disjunction, others: Body, outside: readonly Variable[]): Disjunction | undefined {
    const everything = literalsWithin([choice]);
    if (others.length === 0 || everything.some(({ kind }) => kind === 'aggregate')) return undefined;
    const visible = namesOf([...outside, ...literalsWithin(others).flatMap(variablesOf)]);
    const shared = withoutRepeats(variablesOf(choice).filter(({ name }) => visible.has(name)));
    const branches = choice.branches.flatMap((branch) => this.bodies(branch, shared));
    if (!branches.every((branch) => standsAlone(branch, shared))) return undefined;
    const apart = branches.map((branch) => {
      const rename = renamingApart(visible, this.fresh);
      return branch.map((literal) => substituted(literal, rename));
    });
    return { ...choice, shared, branches: apart };
  }
}

export function spread(rule: Rule, fresh: Supply): Rule[] {
  if (rule.body.length === 0) return [rule];
  return new Spreader(fresh).bodies(rule.body, variablesOf(rule.head)).map((body) => ({ ...rule, body }));
}
