/**
 * Which inputs of a select go into one multi-way join: those whose equalities form a cycle. A cycle that can be walked
 * along unique keys is left to binary joins, since none of those can give more rows than the table it starts from.
 */
import { sameExpr, type Expr } from '../../expression/index.js';
import { cyclicCore } from '../../operators/multiway/cycles.js';
import type { Field } from '../graph/field.js';

/** An equality between two inputs. */
export interface Link<Input> {
  readonly left: Input;
  readonly right: Input;
  readonly operands: readonly [Expr, Expr];
}

function uncast(expr: Expr): Expr {
  return expr.kind === 'cast' ? uncast(expr.args[0]!) : expr;
}

/** For each input, its operands and the variable of each. Operands that the links make equal share one. */
function termsOf<Input>(links: readonly Link<Input>[]): (input: Input) => { expr: Expr; variable: number }[] {
  const terms: { input: Input; expr: Expr; variable: number }[] = [];
  const termOf = (input: Input, expr: Expr): (typeof terms)[number] =>
    terms.find((term) => sameExpr(term.expr, expr)) ??
    terms[terms.push({ input, expr, variable: terms.length }) - 1]!;
  for (const { left, right, operands } of links) {
    const { variable: kept } = termOf(left, uncast(operands[0]));
    const { variable: merged } = termOf(right, uncast(operands[1]));
    for (const term of terms) if (term.variable === merged) term.variable = kept;
  }
  return (input) => terms.filter((term) => term.input === input);
}

/** In an order in which each is linked to an earlier one, where it can be. None if binary joins will do. */
export function inputsOnCycles<Input>(
  inputs: readonly Input[],
  links: readonly Link<Input>[],
  keysOf: (input: Input) => readonly (readonly Field[])[],
): Input[] {
  const terms = termsOf(links);
  const variablesOf = (input: Input): number[] => terms(input).map(({ variable }) => variable);
  const core = cyclicCore(inputs.map(variablesOf)).map((position) => inputs[position]!);

  function reachedFrom(start: Input, follows: (input: Input, bound: readonly number[]) => boolean): Input[] {
    const reached = [start];
    for (;;) {
      const bound = reached.flatMap(variablesOf);
      const next = core.find((input) => !reached.includes(input) && follows(input, bound));
      if (next === undefined) return reached;
      reached.push(next);
    }
  }
  const byKey = (input: Input, bound: readonly number[]): boolean =>
    keysOf(input).some((key) =>
      key.every((field) =>
        terms(input).some(({ expr, variable }) => sameExpr(expr, field) && bound.includes(variable)),
      ),
    );
  if (core.length === 0 || core.some((start) => reachedFrom(start, byKey).length === core.length)) return [];
  const linked = reachedFrom(core[0]!, (input, bound) =>
    variablesOf(input).some((variable) => bound.includes(variable)),
  );
  return [...new Set([...linked, ...core])];
}
