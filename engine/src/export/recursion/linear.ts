/**
 * PostgreSQL's own recursion. Where x = F(x) and F treats each row of x by itself, F(x) = F(0) + step(x), and the
 * least fixed point is `F(0) UNION step(x)`; for bags, `UNION ALL`.
 */
import { baseType, sameType } from '../../algebra/sql/index.js';
import { reachable } from '../../circuit/graph.js';
import { Block } from '../block.js';
import { isLinearIn, isSet, type Loop, type Term } from '../plan/term.js';
import { asBag, isJson, parenthesized, rowsOf, source, type Relation } from '../sql/query.js';

/** The only operators in which PostgreSQL lets a query read itself directly. */
const PLAIN = ['filter', 'map', 'join', 'unnest'];

function isSum({ op }: Term): boolean {
  return ['plus', 'delay', 'union', 'distinct'].includes(op);
}

export function isLinear({ variables, body, isMonotone }: Loop): boolean {
  const [variable, second] = variables as [Term, Term?];
  const distributes = (term: Term): boolean => {
    const ports = term.inputs.flatMap((input, port) => (body.has(input) ? [port] : []));
    if (term.op === 'plus' || term.op === 'delay') return true;
    if (!isSet(variable)) return ports.length === 1 && isLinearIn(term.op, term.node, ports[0]!);
    return term.op === 'union' || (ports.length === 1 && term.op !== 'exceptall');
  };
  const isComparable = !isSet(variable) || !variable.type.columns.some(({ type }) => isJson(type));
  return isMonotone && !second && isComparable && [...body].every(distributes);
}

/** The summands of F(0), or of the step. They are copies, made of the terms that are not zero. */
function split({ variables, body }: Loop, isStep: boolean): Term[] {
  const variable = variables[0]!;
  const parts = new Map<Term, Term | undefined>([[variable, isStep ? variable : undefined]]);
  const partOf = (term: Term): Term | undefined => {
    if (!body.has(term)) return isStep ? undefined : term;
    if (!parts.has(term)) parts.set(term, copyOf(term));
    return parts.get(term);
  };
  const copyOf = (term: Term): Term | undefined => {
    const inputs = term.inputs.flatMap((input) =>
      isSum(term) || body.has(input) ? (partOf(input) ?? []) : input,
    );
    if (inputs.length < (isSum(term) ? 1 : term.inputs.length)) return undefined;
    if (term.op === 'delay') return inputs[0];
    return { ...term, op: isSum(term) ? 'plus' : term.op, inputs, loop: undefined };
  };
  const summands = (term: Term): Term[] =>
    term.op === 'plus' && term !== variable && term.pass === variable.pass
      ? term.inputs.flatMap(summands)
      : [term];
  const whole = copyOf(variable);
  return whole ? summands(whole) : [];
}

/** PostgreSQL wants the same type from each arm, length and precision included, so each drops those. */
function arm(term: Term, block: Block, self: Relation): string {
  const { dialect } = block.script;
  const types = self.columns.map(({ type }) => baseType(type));
  const fits = term.type.columns.map(({ type }, i) => sameType(type, types[i]!));
  const direct = PLAIN.includes(term.op) && fits.every(Boolean) && block.query(term, self);
  if (direct && !direct.isWeighted) return direct.text;
  const rows = asBag(block.relation(term), dialect);
  const values = rows.columns.map(({ name }, i) => (fits[i] ? name : `${name}::${dialect.type(types[i]!)}`));
  return rowsOf(self, values, false, `FROM ${source(rows)}`).text;
}

export function writeLinear(loop: Loop, block: Block): void {
  const { script } = block;
  const variable = loop.variables[0]!;
  const self = script.relationFor(variable, false);
  const [bases, steps] = [split(loop, false), split(loop, true)];
  const nulls = self.columns.map(({ type }) => `NULL::${script.dialect.type(baseType(type))}`);
  const first =
    bases.length > 0
      ? bases.map((base) => arm(base, block, self))
      : [rowsOf(self, nulls, false, 'WHERE false').text];

  const inside = new Block(script, block, loop.body);
  const way = reachable(steps, (term) =>
    term === variable || loop.inputs.includes(term) ? [] : term.inputs,
  );
  const isDirect =
    steps.length === 1 &&
    [...way].every((term) =>
      loop.inputs.includes(term)
        ? !block.relation(term).isWeighted
        : term === variable || PLAIN.includes(term.op),
    );
  // Through a WITH query, the working table may be read anywhere, and more than once.
  const previous = isDirect ? self : { ...self, name: script.names.take(`${variable.name}_before`) };
  if (!isDirect) inside.bindings.push(`${previous.name} AS (SELECT * FROM ${self.name})`);
  inside.relations.set(variable, previous);
  const step = inside.around(steps.map((term) => arm(term, inside, self)).join('\nUNION ALL\n'));

  const last = inside.bindings.length > 0 ? parenthesized(step) : step;
  block.isRecursive = true;
  block.define(variable, {
    text: [...first, last].join(isSet(variable) ? '\nUNION\n' : '\nUNION ALL\n'),
    isWeighted: false,
  });
}
