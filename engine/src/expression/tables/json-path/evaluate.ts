/**
 * Evaluates a path. Sequences are lazy and depth first, which decides whether a failure is ever reached:
 * in lax mode `exists` stops at the first item.
 */
import { Decimal, type JsonNode } from '../../../algebra/sql/index.js';
import { isJsonArray, isJsonObject, type JsonArray, type JsonObject } from '../../../algebra/sql/jsonb.js';
import { fitsInteger } from '../../../algebra/sql/numbers.js';
import { asPathStep, PathError, UnknownVariable } from './errors.js';
import { METHODS } from './methods.js';
import { parsePath } from './syntax.js';
import { matchesRegex, testPair, type Truth } from './tests.js';
import type { Predicate, Step, Term } from './tree.js';

interface Scope {
  readonly root: JsonNode;
  readonly variables: JsonObject;
  readonly isLax: boolean;
  /** A step that does not fit its item gives nothing instead of failing: in lax mode, and after `.**`. */
  readonly isForgiving: boolean;
  readonly current: JsonNode;
  readonly last: number;
}

type Items = Iterable<JsonNode>;

const ARITHMETIC: Record<string, (a: Decimal, b: Decimal) => Decimal> = {
  '+': (a, b) => a.plus(b),
  '-': (a, b) => a.minus(b),
  '*': (a, b) => a.times(b),
  '/': (a, b) => a.dividedBy(b),
  '%': (a, b) => a.modulo(b),
};

function unwrap(item: JsonNode, scope: Scope): JsonArray {
  return scope.isLax && isJsonArray(item) ? item : [item];
}

function operands(term: Term, scope: Scope): JsonNode[] {
  return [...evaluate(term, scope)].flatMap((item) => unwrap(item, scope));
}

function singleNumber(items: JsonArray, role: string): Decimal {
  if (items.length === 1 && items[0] instanceof Decimal) return items[0];
  throw new PathError(`${role} is not a single numeric value`);
}

function* evaluate(term: Term, scope: Scope): Items {
  switch (term.kind) {
    case '$':
      return yield scope.root;
    case '@':
      return yield scope.current;
    case 'last':
      return yield Decimal.of(scope.last);
    case 'literal':
      return yield term.value;
    case 'variable':
      if (scope.variables.has(term.name)) return yield scope.variables.get(term.name) as JsonNode;
      throw new UnknownVariable(`could not find jsonpath variable "${term.name}"`);
    case 'predicate':
      return yield decide(term.predicate, scope);
    case 'steps':
      for (const item of evaluate(term.start, scope)) yield* follow(term.steps, item, scope);
      return;
    case 'sign':
      for (const item of operands(term.operand, scope)) {
        const number = singleNumber([item], `operand of unary jsonpath operator ${term.operator}`);
        yield term.operator === '-' ? number.negate() : number;
      }
      return;
    case 'arithmetic': {
      const [left, right] = [operands(term.left, scope), operands(term.right, scope)];
      const role = `an operand of jsonpath operator ${term.operator}`;
      yield asPathStep(() => ARITHMETIC[term.operator]!(singleNumber(left, role), singleNumber(right, role)));
    }
  }
}

function* follow([step, ...rest]: readonly Step[], item: JsonNode, scope: Scope): Items {
  if (!step) return yield item;
  const later = step.kind === 'descendants' ? { ...scope, isForgiving: true } : scope;
  const takesWhole =
    step.kind === 'method'
      ? step.name === 'type' || step.name === 'size'
      : ['elements', 'subscripts', 'descendants'].includes(step.kind);
  for (const each of takesWhole ? [item] : unwrap(item, scope))
    for (const found of takeStep(step, each, scope)) yield* follow(rest, found, later);
}

function misfit(scope: Scope, message: string): JsonArray {
  if (scope.isForgiving) return [];
  throw new PathError(message);
}

function takeStep(step: Step, item: JsonNode, scope: Scope): Items {
  const array = isJsonArray(item) ? item : scope.isLax ? [item] : undefined;
  switch (step.kind) {
    case 'member':
    case 'members':
      if (!isJsonObject(item))
        return misfit(scope, 'jsonpath member accessor can only be applied to an object');
      if (step.kind !== 'member') return item.values();
      if (item.has(step.name)) return [item.get(step.name) as JsonNode];
      return misfit(scope, `JSON object does not contain key "${step.name}"`);
    case 'elements':
    case 'subscripts':
      if (!array) return misfit(scope, 'jsonpath array accessor can only be applied to an array');
      return step.kind === 'subscripts' ? slices(array, step.ranges, scope) : array;
    case 'descendants':
      return descendants(item, 0, step.from, step.to);
    case 'filter':
      return decide(step.predicate, { ...scope, current: item }) ? [item] : [];
    case 'method':
      if (step.name === 'size' && !array)
        return misfit(scope, 'jsonpath item method .size() can only be applied to an array');
      return [asPathStep(() => METHODS.get(step.name)!(item, step.name))];
  }
}

function* slices(array: JsonArray, ranges: readonly (readonly [Term, Term])[], scope: Scope): Items {
  const indexOf = (term: Term): number => {
    const items = [...evaluate(term, { ...scope, last: array.length - 1 })];
    const { units } = singleNumber(items, 'jsonpath array subscript').round(0, 'zero');
    if (fitsInteger(units, 'integer')) return Number(units);
    throw new PathError('jsonpath array subscript is out of integer range');
  };
  for (const range of ranges) {
    const [from, to] = range.map(indexOf) as [number, number];
    if (from < 0 || from > to || to >= array.length)
      misfit(scope, 'jsonpath array subscript is out of bounds');
    yield* array.slice(Math.max(from, 0), Math.max(to + 1, 0));
  }
}

/** `{last}` alone means the scalars, at whatever level below the item. */
function* descendants(item: JsonNode, level: number, from: number, to: number): Items {
  const members = isJsonArray(item) || isJsonObject(item) ? item.values() : undefined;
  if (level >= from || (from === Infinity && to === Infinity && level > 0 && !members)) yield item;
  if (level < to) for (const member of members ?? []) yield* descendants(member, level + 1, from, to);
}

function isInhabited(term: Term, scope: Scope): boolean {
  // Here PostgreSQL passes over the items to which a sign does not apply.
  if (scope.isLax && term.kind === 'sign')
    return operands(term.operand, scope).some((item) => item instanceof Decimal);
  const items = evaluate(term, scope);
  return scope.isLax ? !items[Symbol.iterator]().next().done : [...items].length > 0;
}

/** One true answer settles it in lax mode; in strict mode one unknown answer comes first. */
function anyOf(answers: readonly Truth[], { isLax }: Scope): Truth {
  if (answers.includes(null) && !(isLax && answers.includes(true))) return null;
  return answers.includes(true);
}

function decide(predicate: Predicate, scope: Scope): Truth {
  switch (predicate.kind) {
    case 'and':
    case 'or': {
      const decisive = predicate.kind === 'or';
      const left = decide(predicate.left, scope);
      const right = left === decisive ? left : decide(predicate.right, scope);
      return right === !decisive ? left : right;
    }
    case 'not':
    case 'is unknown': {
      const truth = decide(predicate.operand, scope);
      return predicate.kind === 'is unknown' ? truth === null : truth === null ? null : !truth;
    }
    case 'exists':
      return unknownOnFailure(() => isInhabited(predicate.operand, scope));
    case 'like_regex':
      return unknownOnFailure(() => {
        const { operand, pattern, flags } = predicate;
        return anyOf(
          operands(operand, scope).map((item) => matchesRegex(item, pattern, flags)),
          scope,
        );
      });
    case 'test':
      return unknownOnFailure(() => {
        const { operator } = predicate;
        const left = operands(predicate.left, scope);
        const right =
          operator === 'starts' ? [...evaluate(predicate.right, scope)] : operands(predicate.right, scope);
        return anyOf(
          left.flatMap((a) => right.map((b) => testPair(operator, a, b))),
          scope,
        );
      });
  }
}

function unknownOnFailure(ask: () => Truth): Truth {
  try {
    return ask();
  } catch (error) {
    if (error instanceof PathError) return null;
    throw error;
  }
}

function begin(path: string, root: JsonNode, variables: JsonObject): [Term, Scope] {
  const { isLax, body } = parsePath(path);
  return [body, { root, variables, isLax, isForgiving: isLax, current: root, last: -1 }];
}

export function findItems(path: string, root: JsonNode, variables: JsonObject): Items {
  return evaluate(...begin(path, root, variables));
}

export function hasItems(path: string, root: JsonNode, variables: JsonObject): boolean {
  return isInhabited(...begin(path, root, variables));
}
