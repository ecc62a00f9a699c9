/** Overload resolution, by the steps of the "Type Conversion" chapter of PostgreSQL's manual. */
import { ExpressionError } from '../algebra/errors.js';
import {
  arrayOf,
  baseType,
  canCast,
  commonType,
  printType,
  sameBaseType,
  TEXT,
  UNKNOWN,
  type SqlType,
} from '../algebra/sql/index.js';
import { isPreferredType, typeCategory } from '../algebra/sql/types.js';
import { isOperatorName, type Parameter, type Signature } from './signature.js';

interface Candidate<T> {
  readonly signature: T;
  /** One for each argument. */
  readonly parameters: readonly Parameter[];
}

export interface Resolution<T> {
  readonly signature: T;
  /** What each argument must be converted to. */
  readonly parameters: readonly SqlType[];
  readonly result: SqlType;
}

const isUnknown = (type: SqlType): boolean => type.name === 'unknown';
const wantsArray = (parameter: Parameter): boolean =>
  parameter === 'anyarray' || parameter === 'anycompatiblearray';
const isCompatible = (parameter: Parameter): boolean =>
  parameter === 'anycompatible' || parameter === 'anycompatiblearray';
const nameOf = (parameter: Parameter): string => (typeof parameter === 'string' ? parameter : parameter.name);
const isExact = (parameter: Parameter, type: SqlType): boolean =>
  typeof parameter !== 'string' && sameBaseType(parameter, type);

/** The element type that the polymorphic parameters stand for; undefined if the arguments disagree. */
function bindElement(parameters: readonly Parameter[], types: readonly SqlType[]): SqlType | undefined {
  let bound: SqlType | undefined = UNKNOWN;
  for (const [i, parameter] of parameters.entries()) {
    const type = types[i]!;
    if (typeof parameter !== 'string' || parameter === 'any' || isUnknown(type)) continue;
    if (parameter === 'anynonarray' && type.element) return undefined;
    const element = wantsArray(parameter) ? type.element : type;
    if (!element || (element.element && parameters.some(wantsArray))) return undefined;
    if (!isUnknown(bound) && !isCompatible(parameter) && !sameBaseType(bound, element)) return undefined;
    bound = commonType(bound, element);
    if (!bound) return undefined;
  }
  return baseType(bound);
}

function accepts({ parameters }: Candidate<unknown>, types: readonly SqlType[]): boolean {
  const converts = parameters.every((p, i) => typeof p === 'string' || canCast(types[i]!, p, 'implicit'));
  return converts && bindElement(parameters, types) !== undefined;
}

/** The candidates with the most parameters that pass the test. */
function best<T>(
  candidates: Candidate<T>[],
  passes: (parameter: Parameter, position: number) => boolean,
): Candidate<T>[] {
  const scores = candidates.map(({ parameters }) => parameters.filter(passes).length);
  const top = Math.max(...scores);
  return candidates.filter((_, i) => scores[i] === top);
}

/** An untyped literal is a string if it can be; otherwise the candidates must agree on its category. */
function byLiteralCategory<T>(candidates: Candidate<T>[], types: readonly SqlType[]): Candidate<T>[] {
  let kept = candidates;
  for (const [i, type] of types.entries()) {
    if (!isUnknown(type)) continue;
    const names = candidates.map(({ parameters }) => nameOf(parameters[i]!));
    const strings = names.filter((name) => typeCategory(name) === 'string');
    const chosen = strings.length > 0 ? strings : names;
    if (new Set(chosen.map(typeCategory)).size > 1) return candidates;
    const allowed = chosen.some(isPreferredType) ? chosen.filter(isPreferredType) : chosen;
    kept = kept.filter(({ parameters }) => allowed.includes(nameOf(parameters[i]!)));
  }
  return kept.length > 0 ? kept : candidates;
}

function narrowDown<T>(
  all: Candidate<T>[],
  types: readonly SqlType[],
  binaryOperator: boolean,
): Candidate<T>[] {
  const known = types.filter((type) => !isUnknown(type));
  const assumed = types.map((type) => (isUnknown(type) ? (known[0] ?? type) : type));
  const exact = all.find((c) =>
    c.parameters.every((p, i) => isExact(p, (binaryOperator ? assumed : types)[i]!)),
  );
  if (exact) return [exact];

  let candidates = all.filter((candidate) => accepts(candidate, types));
  candidates = best(candidates, (p, i) => isExact(p, types[i]!));
  candidates = best(
    candidates,
    (p, i) =>
      isExact(p, types[i]!) ||
      (isPreferredType(nameOf(p)) && typeCategory(nameOf(p)) === typeCategory(types[i]!.name)),
  );
  candidates = byLiteralCategory(candidates, types);
  if (candidates.length <= 1 || !known.every((type) => sameBaseType(type, known[0]!))) return candidates;
  const alike = candidates.filter((candidate) => accepts(candidate, assumed));
  return alike.length === 1 ? alike : candidates;
}

function failure(name: string, types: readonly SqlType[], ambiguous: boolean): ExpressionError {
  const shown = types.map((type) => printType(baseType(type)));
  const problem = ambiguous ? 'is not unique' : 'does not exist';
  if (!isOperatorName(name)) return new ExpressionError(`function ${name}(${shown.join(', ')}) ${problem}`);
  return new ExpressionError(`operator ${problem}: ${shown.toSpliced(shown.length - 1, 0, name).join(' ')}`);
}

export function resolveOverload<T extends Signature>(
  name: string,
  overloads: readonly T[],
  types: readonly SqlType[],
): Resolution<T> {
  const sized = overloads
    .filter(
      ({ parameters, variadic }) =>
        parameters.length === types.length || (variadic && parameters.length < types.length),
    )
    .map((signature) => ({
      signature,
      parameters: types.map((_, i) => signature.parameters[i] ?? signature.parameters.at(-1)!),
    }));
  const candidates = narrowDown(sized, types, isOperatorName(name) && types.length === 2);
  if (candidates.length !== 1) throw failure(name, types, candidates.length > 1);

  const { signature, parameters } = candidates[0]!;
  const element = bindElement(parameters, types)!;
  const concrete = (parameter: Parameter, given: SqlType): SqlType => {
    if (typeof parameter !== 'string') return parameter;
    if (parameter === 'any') return isUnknown(given) ? TEXT : given;
    if (isUnknown(element) && !isCompatible(parameter)) {
      throw new ExpressionError('could not determine polymorphic type because input has type unknown');
    }
    const type = isUnknown(element) ? TEXT : element;
    return wantsArray(parameter) ? arrayOf(type) : type;
  };
  return {
    signature,
    parameters: parameters.map((parameter, i) => concrete(parameter, types[i]!)),
    result: concrete(signature.result, UNKNOWN),
  };
}
