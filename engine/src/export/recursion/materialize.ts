/** WITH MUTUALLY RECURSIVE starts each binding empty, and updates them in the order written until none changes. */
import { Block } from '../block.js';
import type { Loop, Term } from '../plan/term.js';
import { everything, parenthesized, type Relation } from '../sql/query.js';
import { declarations, needsWeights, nextValue } from './variables.js';

export function writeMutuallyRecursive(
  { scope, variables, body, isMonotone }: Loop,
  block: Block,
  wanted: Term,
): void {
  const { script } = block;
  const { dialect, names } = script;
  const fresh = (self: Relation, name: string): Relation => ({ ...self, name: names.take(name) });
  const selves = variables.map((variable) =>
    fresh(script.relationFor(variable, needsWeights(variable, script)), `${variable.name}_so_far`),
  );
  const binding = (self: Relation, text: string): string =>
    `${self.name} ${declarations(self, dialect)} AS ${parenthesized(text)}`;
  const updates = variables.map((variable, i) => {
    const inside = new Block(script, block, body);
    variables.forEach((each, j) => inside.relations.set(each, selves[j]!));
    return inside.around(nextValue(variable, selves[i]!, inside));
  });
  // Where the order matters, every next value is computed before any variable takes its own.
  const isStaged = !isMonotone && variables.length > 1;
  const targets = isStaged ? selves.map((self, i) => fresh(self, `${variables[i]!.name}_next`)) : selves;
  const bindings = [
    ...targets.map((target, i) => binding(target, updates[i]!)),
    ...(isStaged ? selves.map((self, i) => binding(self, everything(targets[i]!, self, dialect).text)) : []),
  ];
  const { iterations, limit } = scope.node;
  // A variable is a step behind its wire, and one more step shows that it has settled.
  const bound = iterations
    ? ` (RETURN AT RECURSION LIMIT ${Number(iterations)})`
    : limit
      ? ` (ERROR AT RECURSION LIMIT ${Number(limit) + 2})`
      : '';
  const self = selves[variables.indexOf(wanted)]!;
  const { text, isWeighted } = everything(self, self, dialect);
  block.define(wanted, {
    text: `WITH MUTUALLY RECURSIVE${bound}\n${bindings.join(',\n')}\n${text}`,
    isWeighted,
  });
}
