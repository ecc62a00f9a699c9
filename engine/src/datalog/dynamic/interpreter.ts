/**
 * An interpreter of positive Datalog as one circuit, after DYRE. Rules are rows, so changing the program is a change to
 * a table like any other. A rewrite gives values to the variables of a prefix of some rule's body, and four joins
 * carry it from atom to atom:
 *
 *     gatekeep   rewrites ⋈ directions   which atom comes next, and what is known of it
 *     index      facts ⋈ orders          each fact under every key by which some rule looks for it
 *     product    gatekeep ⋈ index        the rewrite, extended by each fact that fits
 *     ground     rewrites ⋈ signals      the head of each rule whose body is complete
 */
import { circuitOf, type Circuit } from '../../circuit/document.js';
import type { CircuitNode } from '../../operators/node.js';
import { LAYOUT } from './layout.js';

const LOOP = 'fixpoint';
const UNIFIED = 'datalog_unify(atom, fact, rewrite)';

/** Positive Datalog always ends, but may take an iteration for each atom of each step of a derivation. */
const MOST_ITERATIONS = 1_000_000;

function node(id: string, op: string, inputs: string[], parameters: Partial<CircuitNode> = {}): CircuitNode {
  return { id, op, inputs, ...parameters };
}

function textTable(id: string, name: string): CircuitNode {
  return { id, op: 'table', columns: [{ name, type: 'text' }] };
}

/** ℐ ∘ δ₀: a wire from outside, at every iteration. It is read as `all_` and its id. */
function held(id: string): CircuitNode[] {
  return [node(`new_${id}`, 'enter', [id]), node(`all_${id}`, 'integrate', [`new_${id}`])];
}

/** Without its indexes, `product` tries each rewrite on every fact of the predicate. */
export function interpreter(isIndexed: boolean): Circuit {
  const indexing = (...nodes: CircuitNode[]): CircuitNode[] => (isIndexed ? nodes : []);
  const program = [
    textTable('rules', 'rule'),
    node('kit', 'map', ['rules'], { select: 'datalog_rule(rule) AS kit' }),
    node('steps', 'unnest', ['kit'], {
      from: "jsonb_to_recordset(kit -> 'steps') AS s (prefix text, atom text[], next text, shape text[])",
      select: 's.*',
    }),
    node('directions', 'distinct', ['steps']),
    ...indexing(
      node('shapes', 'map', ['steps'], { select: 'shape' }),
      node('orders', 'distinct', ['shapes']),
    ),
    node('signals', 'unnest', ['kit'], {
      from: 'jsonb_to_record(kit) AS s (prefix text, head text[])',
      select: 's.*',
    }),
    {
      id: 'start',
      op: 'constant',
      columns: [
        { name: 'prefix', type: 'text' },
        { name: 'rewrite', type: 'text[]' },
      ],
      value: [[['', []], 1]],
    },
    textTable('facts', 'fact'),
    node('atoms', 'map', ['facts'], { select: 'datalog_fact(fact) AS fact' }),
  ];
  const loop = [
    ...['start', 'directions', 'signals', 'atoms'].flatMap(held),
    node('last_rewrites', 'delay', ['rewrites']),
    node('last_known', 'delay', ['known']),
    node('gatekeep', 'join', ['last_rewrites', 'all_directions'], {
      on: 'l.prefix = r.prefix',
      select: 'datalog_apply(atom, rewrite) AS key, atom, rewrite, next',
    }),
    ...indexing(
      ...held('orders'),
      node('index', 'join', ['all_orders', 'last_known'], {
        on: 'shape[1] = fact[1] AND cardinality(shape) = cardinality(fact)',
        select: 'datalog_apply(shape, fact) AS key, fact',
      }),
    ),
    node('product', 'join', ['gatekeep', isIndexed ? 'index' : 'last_known'], {
      on: `${isIndexed ? 'l.key = r.key' : 'atom[1] = fact[1]'} AND ${UNIFIED} IS NOT NULL`,
      select: `next AS prefix, ${UNIFIED} AS rewrite`,
    }),
    node('rewrites', 'plus', ['all_start', 'product']),
    node('ground', 'join', ['rewrites', 'all_signals'], {
      on: 'l.prefix = r.prefix',
      select: 'datalog_apply(head, rewrite) AS fact',
    }),
    node('found', 'plus', ['all_atoms', 'ground']),
    node('known', 'distinct', ['found']),
    node('fresh', 'differentiate', ['known']),
    node('model', 'leave', ['fresh']),
  ];
  return circuitOf([
    ...program,
    { id: LOOP, op: 'scope', limit: MOST_ITERATIONS },
    ...loop.map((inner) => ({ ...inner, scope: LOOP })),
    node('printed', 'map', ['model'], {
      select: "fact[1] || '(' || array_to_string(fact[2:], ', ') || ')' AS fact",
    }),
    node('derived', 'output', ['printed']),
  ]);
}

/** `derived` holds the `facts`, and all that the `rules` derive from them. */
export function dynamicDatalog(): Circuit {
  return { ...interpreter(true), title: 'A Datalog interpreter', layout: structuredClone(LAYOUT) };
}
