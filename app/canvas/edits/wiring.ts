import { operators, type Circuit, type CircuitNode } from '@deltaboard/engine';
import type { Port } from '../../store/selection.js';
import { recorded } from './membership.js';
import { endsOf } from '../../../drawing/group.js';
import { nestingOf } from '../../../drawing/scopes.js';
import { portCount } from '../../../drawing/shape.js';
import { wholeOf } from '../../../drawing/view.js';

function inputsOf(node: CircuitNode): (string | null)[] {
  return Array.from({ length: portCount(node) }, (_, port) => node.inputs?.[port] ?? null);
}

/** The port that a new wire should take: the first open one, or one more where ports grow. */
export function freePort(node: CircuitNode): number | undefined {
  const open = inputsOf(node).indexOf(null);
  if (open >= 0) return open;
  return operators.get(node.op)?.variadic ? portCount(node) : undefined;
}

/** An input of a subcircuit stands for the ports that it feeds. */
function ownPorts(circuit: Circuit, { node, port }: Port): readonly Port[] {
  const drawn = nestingOf(wholeOf(circuit)).byId.get(node);
  return drawn ? endsOf(drawn, port) : [];
}

/** Feeds a port, in place of whatever fed it. */
export function connect(circuit: Circuit, source: string, port: Port): Circuit {
  return ownPorts(circuit, port).reduce((wired, end) => feed(wired, source, end), circuit);
}

function feed(circuit: Circuit, source: string, { node: target, port }: Port): Circuit {
  const node = circuit.nodes.find(({ id }) => id === target);
  if (!node || node.inputs?.[port] === source) return circuit;
  const inputs = inputsOf(node);
  inputs[port] = source;
  return { ...circuit, nodes: circuit.nodes.map((other) => (other === node ? { ...node, inputs } : other)) };
}

/** Opens the chosen ports. Those beyond the operator's own go altogether, unless they are a subcircuit's `inputs`. */
export function withoutInputs(
  node: CircuitNode,
  isCut: (source: string, port: number) => boolean,
  areInputs = false,
): CircuitNode {
  const inputs = inputsOf(node).map((source, port) =>
    source !== null && isCut(source, port) ? null : source,
  );
  if (inputs.every((source, port) => source === (node.inputs?.[port] ?? null))) return node;
  const operator = operators.get(node.op);
  while (operator && !areInputs && inputs.length > operator.ports.length) {
    const spare = inputs.lastIndexOf(null);
    if (spare < 0 || (spare < operator.ports.length && !operator.variadic)) break;
    // Expressions name such ports by their places, so only the last can go.
    if (operator.aliases && spare < inputs.length - 1) break;
    inputs.splice(spare, 1);
  }
  return { ...node, inputs };
}

export function disconnect(circuit: Circuit, ports: readonly Port[]): Circuit {
  const cuts = ports.flatMap((port) => ownPorts(circuit, port));
  const nodes = circuit.nodes.map((node) =>
    withoutInputs(
      node,
      (_, port) => cuts.some((cut) => cut.node === node.id && cut.port === port),
      !ports.some((cut) => cut.node === node.id),
    ),
  );
  // The records say which ports make up an input, before its wire is gone.
  return { ...recorded(circuit), nodes };
}

/** Moves a wire's head. Between two ports of one node, the wires change places. */
export function moveHead(circuit: Circuit, from: Port, to: Port): Circuit {
  const inputs = nestingOf(wholeOf(circuit)).byId.get(from.node)?.inputs;
  const source = inputs?.[from.port];
  if (!source) return circuit;
  const moved = connect(recorded(circuit), source, to);
  const displaced = from.node === to.node ? inputs[to.port] : undefined;
  return displaced ? connect(moved, displaced, from) : disconnect(moved, [from]);
}
