/** Gathers the delays of a pass into loops. */
import { components, groupBy, isCyclic, reachable } from '../../circuit/graph.js';
import type { Negatives } from './signs.js';
import { isLinearIn, isSet, type Pass, type Term } from './term.js';

const GROWING = 'delay plus distinct positive union intersect intersectall semijoin'.split(' ');

/** Whether, on bags, more rows on this port can only mean more rows out. */
function growsWith({ op, node }: Term, port: number): boolean {
  if (op === 'except' || op === 'exceptall') return port === 0;
  return GROWING.includes(op) || (op === 'antijoin' ? port === 0 : isLinearIn(op, node, port));
}

function isWithin(pass: Pass | undefined, outer: Pass): boolean {
  return pass !== undefined && (pass === outer || isWithin(pass.parent, outer));
}

/** The terms between a delay of the pass and a delay of the pass. */
function varying(pass: Pass): Set<Term> {
  const inputsOf = ({ loop, inputs }: Term): Term[] =>
    [...inputs, ...(loop?.variables ?? [])].filter((input) => isWithin(input.pass, pass));
  const wires = [...reachable(pass.delays, inputsOf)].flatMap((reader) =>
    inputsOf(reader).map((source) => ({ source, reader })),
  );
  const readers = groupBy(wires, ({ source }) => source);
  return reachable(pass.delays, (term) => readers.get(term)?.map(({ reader }) => reader) ?? []);
}

/** Terms that cut every cycle. A set is the best, since that is what SQL iterates. */
function cutsOf(cycle: readonly Term[]): Term[] {
  const delayed = new Set(cycle.flatMap(({ op, inputs }) => (op === 'delay' ? inputs : [])));
  const cuts = [...delayed].filter(({ op }) => op !== 'delay');
  if (cuts.length > 0 && cuts.every(isSet)) return cuts;
  const members = new Set(cycle);
  const cutsAll = (cut: Term): boolean => {
    const inputsOf = (term: Term): Term[] =>
      term.inputs.filter((input) => input !== cut && members.has(input));
    return components(cycle, inputsOf).every((part) => !isCyclic(part, inputsOf));
  };
  const set = cycle.filter(isSet).find(cutsAll);
  return set ? [set] : cuts.length > 0 ? cuts : [cycle[0]!];
}

/**
 * Where rows are only added, the last value is the least fixed point: each cycle is a loop of its own, and a delay
 * changes nothing. Otherwise the moment at which a row arrives matters, and all the delays step together.
 */
export function closeLoops(pass: Pass, negative: Negatives): void {
  const all = varying(pass);
  const grows = (term: Term): boolean =>
    !term.loop &&
    !negative.has(term) &&
    term.op !== 'minus' &&
    term.inputs.every((input, port) => !negative.has(input) && (!all.has(input) || growsWith(term, port)));
  const isMonotone = !pass.scope!.node.iterations && [...all].every(grows);
  const close = (variables: readonly Term[], body: ReadonlySet<Term>): void => {
    const inputs = new Set([...body].flatMap((term) => term.inputs).filter((input) => !body.has(input)));
    const loop = { scope: pass.scope!, variables, body, inputs: [...inputs], isMonotone };
    for (const variable of variables) variable.loop = loop;
  };
  if (!isMonotone) return close(pass.delays, all);
  const inputsOf = ({ inputs }: Term): Term[] => inputs.filter((input) => all.has(input));
  for (const part of components(all, inputsOf))
    if (isCyclic(part, inputsOf)) close(cutsOf(part), new Set(part));
}
