/** Where each node sits: its operator, its clocks and its wires. */
import { operators } from '../operators/index.js';
import { TICK, type CircuitNode } from '../operators/node.js';
import type { Operator } from '../operators/operator.js';
import type { Diagnostic, Mend } from './diagnostic.js';
import type { Circuit } from './document.js';

export const MOST_SCOPE_DEPTH = 16;

export interface Placed {
  /** With the `incremental` clocks of its scopes added to its own, by the chain rule. */
  readonly node: CircuitNode;
  readonly id: string;
  readonly operator: Operator;
  /** `"tick"`, then the enclosing scopes from the outermost in. Other fields name a clock by its position here. */
  readonly clocks: readonly string[];
  /** The clocks of the wires it reads, and of the wire it drives. Only δ₀ and ∫ cross a scope's edge. */
  readonly inputClocks: readonly string[];
  readonly wireClocks: readonly string[];
  readonly clock: number;
  readonly incremental: readonly number[];
  /** For each port, where it is validly wired. */
  readonly inputs: (Placed | undefined)[];
  readonly readers: Placed[];
}

export type Report = (diagnostic: Diagnostic) => void;

type Fail = (message: string, place?: Partial<Diagnostic>) => undefined;

const STRUCTURAL_FIELDS = ['id', 'op', 'inputs', 'scope', 'incremental'];

function failing(report: Report, node: string): Fail {
  return (message, place) => void report({ severity: 'error', message, node, ...place });
}

function enclosingScopes(
  node: CircuitNode,
  nodes: Map<string, CircuitNode>,
  fail: Fail,
): CircuitNode[] | undefined {
  const scopes: CircuitNode[] = [];
  for (let id = node.scope; id !== undefined; id = scopes[0]!.scope) {
    const scope = nodes.get(id);
    if (!scope || operators.get(scope.op)?.role !== 'frame') return fail(`There is no scope called "${id}"`);
    if (scope === node || scopes.includes(scope)) return fail(`The scope "${id}" is inside itself`);
    if (scopes.unshift(scope) > MOST_SCOPE_DEPTH) return fail(`Scopes nest at most ${MOST_SCOPE_DEPTH} deep`);
  }
  return scopes;
}

function place(written: CircuitNode, nodes: Map<string, CircuitNode>, report: Report): Placed | undefined {
  const fail = failing(report, written.id);
  const operator = operators.get(written.op);
  if (!operator) return fail(`Unknown operator "${written.op}". It may come from a newer Deltaboard`);
  const scopes = enclosingScopes(written, nodes, fail);
  if (!scopes) return undefined;
  const { role, name, parameters } = operator;
  const crosses = role === 'enter' || role === 'leave';
  if (role === 'frame' && written.id === TICK)
    return fail(`A scope cannot be called "${TICK}": that is the outer clock`);
  if (crosses && scopes.length === 0)
    return fail(`${operator.glyph} must be inside a scope. Move it into one`);
  if (role === 'entry' && operator.memory && scopes.length > 0) {
    return fail(
      `A ${name.toLowerCase()} lives outside every scope. Move it out, and bring its rows in through δ₀`,
    );
  }
  for (const field of Object.keys(written)) {
    if (STRUCTURAL_FIELDS.includes(field) || parameters.some(({ name }) => name === field)) continue;
    if (written[field] === undefined) continue;
    report({
      severity: 'warning',
      node: written.id,
      message: `${name} has no parameter "${field}", so it has no effect`,
    });
  }

  const inherited = scopes.flatMap((scope) => scope.incremental ?? []);
  const node =
    inherited.length > 0
      ? { ...written, incremental: [...(written.incremental ?? []), ...inherited] }
      : written;
  const clocks = [TICK, ...scopes.map(({ id }) => id)];
  const outside = clocks.slice(0, -1);
  const position = (clock: unknown, among: readonly string[], parameter: string): number => {
    const found = among.indexOf(clock as string);
    if (found >= 0) return found;
    const choices = among.map((choice) => `"${choice}"`).join(' or ');
    fail(`${JSON.stringify(clock)} is not a clock of this node. Use ${choices}`, { parameter });
    return among.length - 1;
  };
  const hasClock =
    parameters.some(({ kind }) => kind === 'clock') && node.clock !== undefined && node.clock !== null;
  return {
    node,
    id: node.id,
    operator,
    clocks,
    inputClocks: role === 'enter' ? outside : clocks,
    wireClocks: role === 'leave' ? outside : clocks,
    clock: hasClock ? position(node.clock, clocks, 'clock') : scopes.length,
    incremental: (node.incremental ?? []).map((clock) =>
      position(clock, crosses ? outside : clocks, 'incremental'),
    ),
    inputs: [],
    readers: [],
  };
}

/** The ∫s and δ₀s that would carry a wire from where it is to where it is read. */
function crossing(from: readonly string[], to: readonly string[]): { message: string; mend: Mend } {
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const [left, entered] = [from.slice(shared).reverse(), to.slice(shared)];
  const needs = [
    left.length > 0 && `leaves the scope "${left[0]}" without ∫`,
    entered.length > 0 && `enters the scope "${entered[0]}" without δ₀`,
  ];
  return {
    message: `This wire ${needs.filter(Boolean).join(' and ')}`,
    mend: {
      label: `Add ${[left.length > 0 && '∫', entered.length > 0 && 'δ₀'].filter(Boolean).join(' and ')}`,
      insert: [
        ...left.map((scope) => ({ op: 'leave', scope })),
        ...entered.map((scope) => ({ op: 'enter', scope })),
      ],
    },
  };
}

function connect(
  reader: Placed,
  placed: Map<string, Placed>,
  nodes: Map<string, CircuitNode>,
  fail: Fail,
): void {
  const { ports, variadic, name, role } = reader.operator;
  const written = reader.node.inputs ?? [];
  if (!variadic && written.length > ports.length) {
    fail(
      `${name} takes ${ports.length === 1 ? '1 input' : `${ports.length || 'no'} inputs`}, but has ${written.length}`,
    );
  }
  const wire = (port: number): Placed | undefined => {
    const id = written[port] ?? null;
    const which =
      ports.length > 1 ? `The port ${ports[port] ? `"${ports[port]}"` : port + 1}` : 'The input port';
    if (id === null) return fail(`${which} is open. Connect a wire to it`, { port });
    if (!nodes.has(id)) return fail(`${which} is wired to "${id}", but there is no such node`, { port });
    const source = placed.get(id);
    if (!source) return undefined;
    if (source.operator.role === 'frame')
      return fail(`The scope "${id}" has no output. Wire from an ∫ inside it`, { port });
    if (source.wireClocks.at(-1) === reader.inputClocks.at(-1)) return source;
    if (role === 'enter' && source.wireClocks.at(-1) === reader.clocks.at(-1)) {
      return fail(`δ₀ takes a wire from outside its scope, but "${id}" is inside`, { port });
    }
    const { message, mend } = crossing(source.wireClocks, reader.inputClocks);
    return fail(message, { port, mend });
  };
  for (let port = 0; port < Math.max(ports.length, variadic ? written.length : 0); port++) {
    const source = wire(port);
    reader.inputs.push(source);
    source?.readers.push(reader);
  }
}

/** The nodes that have a place, by id. */
export function placeNodes(circuit: Circuit, report: Report): Map<string, Placed> {
  const nodes = new Map(circuit.nodes.map((node) => [node.id, node]));
  const placed = new Map<string, Placed>();
  for (const node of circuit.nodes) {
    const found = place(node, nodes, report);
    if (found) placed.set(node.id, found);
  }
  for (const reader of placed.values()) connect(reader, placed, nodes, failing(report, reader.id));
  return placed;
}

export function wiredInputs({ inputs }: Placed): Placed[] {
  return inputs.filter((input) => input !== undefined);
}

/** A z⁻¹ on this clock or one outside it: what it emits does not depend on the current step of the clock. */
export function isStrictOn({ operator, clock }: Placed, level: number): boolean {
  return operator.memory === 'delays' && clock <= level;
}
