/** The drawing in words, for a screen reader. */
import { operators, type CircuitNode } from '@deltaboard/engine';
import { parameterTexts } from '../../drawing/caption.js';
import { Group } from '../../drawing/group.js';
import type { Link } from '../../drawing/links.js';
import { isFrame, type Nesting } from '../../drawing/scopes.js';
import { inputNames, portCount } from '../../drawing/shape.js';

export function nameOf(node: CircuitNode): string {
  if (node instanceof Group) return `Subcircuit ${node.id}`;
  return `${operators.get(node.op)?.name ?? node.op} ${node.id}`;
}

/** Such as `input l`, or plain `input` where there is only one. */
export function portName(node: CircuitNode, port: number): string {
  const names = node instanceof Group ? inputNames(node) : operators.get(node.op)?.ports;
  return portCount(node) === 1 && port === 0 ? 'input' : `input ${names?.[port] ?? port + 1}`;
}

export function describeWire(nesting: Nesting, { net, target, port }: Link): string {
  return `Carries ${net} to the ${portName(nesting.byId.get(target)!, port)} of ${target}.`;
}

export function describeNode(nesting: Nesting, node: CircuitNode, outgoing: readonly Link[]): string {
  const parent = nesting.byId.get(nesting.parentOf(node.id) ?? '');
  const inputs = Array.from({ length: isFrame(node) ? 0 : portCount(node) }, (_, port) => {
    const source = node.inputs?.[port];
    return `Its ${portName(node, port)} ${source ? `reads ${source}` : 'is not connected'}`;
  });
  const held = node instanceof Group ? node.members : nesting.membersOf(node.id);
  return [
    ...parameterTexts(node),
    node.incremental?.length && `Incremental over ${node.incremental.join(', ')}`,
    node instanceof Group && (node.collapsed ? 'Collapsed' : 'Open'),
    held.length > 0 && `Holds ${held.join(', ')}`,
    ...inputs,
    outgoing.length > 0 && `Feeds ${[...new Set(outgoing.map(({ target }) => target))].join(', ')}`,
    parent && `In ${nameOf(parent)}`,
  ]
    .filter(Boolean)
    .join('. ');
}
