/** Each variable is a declared view. Those are implicitly distinct, so one that is not a set keeps its weights in a column. */
import { Block } from '../block.js';
import { isSet, refusal, type Loop } from '../plan/term.js';
import { parenthesized, rowsOf } from '../sql/query.js';
import { declarations, nextValue } from './variables.js';

function requireDeclarable({ scope, variables, body, isMonotone }: Loop): void {
  const inner = [...body].find((term) => term.loop && !variables.includes(term));
  if (inner)
    throw refusal(
      inner.loop!.scope,
      'it changes with the loop around it, and Feldera has no nested recursion',
    );
  const windowed = [...body].find(({ op }) => op === 'window' || op === 'topk');
  if (windowed) throw refusal(windowed.node, 'Feldera has no window function or top-k inside a recursion');
  if (scope.node.iterations)
    throw refusal(scope, 'Feldera’s recursion runs to a fixed point, never a number of times');
  if (!isMonotone && variables.length > 1)
    throw refusal(
      scope,
      'its result depends on the iteration at which a row arrives, which Feldera’s recursion leaves open',
    );
}

export function writeDeclaredViews(loop: Loop, { script }: Block): void {
  requireDeclarable(loop);
  const { dialect, statements } = script;
  const selves = loop.variables.map((variable) => {
    const self = script.relationFor(
      variable,
      !isSet(variable.op === 'delay' ? variable.inputs[0]! : variable),
    );
    statements.push(`DECLARE RECURSIVE VIEW ${self.name} ${declarations(self, dialect)};`);
    script.relations.set(variable, self);
    return self;
  });
  loop.variables.forEach((variable, i) => {
    const self = selves[i]!;
    const inside = new Block(script, undefined, loop.body);
    loop.variables.forEach((each, j) => inside.relations.set(each, selves[j]!));
    // The view must have the very types that were declared.
    const values = self.columns.map(({ name, type }) => `CAST(${name} AS ${dialect.type(type)})`);
    const from = `FROM ${parenthesized(nextValue(variable, self, inside))} AS updated`;
    const { text } = rowsOf(self, values, self.isWeighted && self.weight, from);
    statements.push(`CREATE LOCAL VIEW ${self.name} AS\n${inside.around(text)};`);
  });
}
