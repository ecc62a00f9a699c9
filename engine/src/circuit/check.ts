/** From a document to nodes that are placed, wired and typed, with every problem found on the way. */
import type { WireType } from '../algebra/wire-type.js';
import type { Algebra, Behaviour } from '../operators/operator.js';
import { checkCycles } from './cycles.js';
import { CircuitError, type Diagnostic } from './diagnostic.js';
import type { Circuit } from './document.js';
import { placeNodes, type Placed } from './structure.js';
import { inferTypes, type Typing } from './typing.js';

export interface Survey extends Typing {
  readonly nodes: readonly Placed[];
  readonly diagnostics: Diagnostic[];
}

/** Works on any drawing, however unfinished. */
export function survey(circuit: Circuit): Survey {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const nodes = [...placeNodes(circuit, report).values()];
  checkCycles(nodes, report);
  const typing = inferTypes(nodes, report);
  const untyped = nodes.find((node) => !typing.behaviours.has(node));
  if (untyped && !diagnostics.some(isError)) {
    report({ severity: 'error', node: untyped.id, message: 'Nothing says what this wire carries' });
  }
  return { nodes, diagnostics, ...typing };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** A node of a circuit that can run. */
export interface Checked extends Placed {
  readonly inputs: Checked[];
  readonly readers: Checked[];
  readonly behaviour: Behaviour;
  readonly type: WireType;
  readonly algebra: Algebra;
}

export interface CheckedCircuit {
  readonly circuit: Circuit;
  /** Every node that has a wire, which is all but the scopes. */
  readonly nodes: readonly Checked[];
  readonly byId: ReadonlyMap<string, Checked>;
}

/** Throws a `CircuitError` unless the circuit can run. */
export function check(circuit: Circuit): CheckedCircuit {
  const { nodes, behaviours, diagnostics } = survey(circuit);
  if (diagnostics.some(isError)) throw new CircuitError(diagnostics.filter(isError));
  const checked = nodes.map((node) => {
    const behaviour = behaviours.get(node)!;
    const algebra = behaviour.algebra ?? node.operator.algebra;
    return Object.assign(node, { behaviour, type: behaviour.type, algebra }) as Checked;
  });
  return {
    circuit,
    nodes: checked.filter(({ operator }) => operator.role !== 'frame'),
    byId: new Map(checked.map((node) => [node.id, node])),
  };
}

/** Faults on a wire may still cancel while only stateless linear nodes read it. Anywhere else they are errors. */
export function reportsFaults({ readers }: Checked): boolean {
  const passesOn = ({ operator }: Checked): boolean =>
    operator.algebra === 'linear' && !operator.memory && !operator.role;
  return readers.length === 0 || !readers.every(passesOn);
}
