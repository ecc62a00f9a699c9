import { components } from '../../circuit/graph.js';
import { splitJoinCondition } from '../../expression/index.js';
import { joinCondition } from '../../operators/join.js';
import type { Block } from '../block.js';
import { parametersOf, refusal, type Loop, type Term } from '../plan/term.js';
import { isLinear, writeLinear } from './linear.js';
import { writeStepwise } from './stepwise.js';

const ELSEWHERE = 'Export it for Feldera or Materialize';

/** A compiled subquery is computed for the values that it reads, and joined back on those, NULLs included. */
function joinsSubqueryBack(join: Term): boolean {
  const on = joinCondition(...parametersOf(join));
  return on !== undefined && splitJoinCondition(on).keys.some(({ nullsMatch }) => nullsMatch);
}

function requireLinear({ body, variables, isMonotone }: Loop): void {
  if (isMonotone && variables.length > 1) {
    const others = variables
      .slice(1)
      .map(({ node }) => `"${node.id}"`)
      .join(', ');
    const reason = `it and ${others} are defined by each other, and PostgreSQL has no mutual recursion. ${ELSEWHERE}`;
    throw refusal(variables[0]!.node, reason);
  }
  for (const cycle of components(body, ({ inputs }) => inputs.filter((input) => body.has(input)))) {
    const members = new Set(cycle);
    const square = cycle.find(
      (term) =>
        term.op === 'join' && term.inputs.every((input) => members.has(input)) && !joinsSubqueryBack(term),
    );
    const reason = `it joins the loop’s result with itself, and PostgreSQL has no non-linear recursion. ${ELSEWHERE}`;
    if (square) throw refusal(square.node, reason);
  }
}

export function writeRecursiveQuery(loop: Loop, block: Block): void {
  requireLinear(loop);
  (isLinear(loop) ? writeLinear : writeStepwise)(loop, block);
}
