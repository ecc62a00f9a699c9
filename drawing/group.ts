import type { CircuitNode, Subcircuit } from '@deltaboard/engine';

/** A wire is named by where it ends, since a port has at most one. */
export interface Port {
  readonly node: string;
  readonly port: number;
}

/** Where wires cross a subcircuit's edge. */
export interface Boundary {
  /** The node outside that feeds each input. */
  readonly inputs: readonly (string | null)[];
  /** The ports inside that each input feeds. */
  readonly ends: readonly (readonly Port[])[];
  /** The nodes inside that can be read from outside. */
  readonly outputs: readonly string[];
}

/** A subcircuit as it is drawn: a frame around its nodes, or one box in their place. It is never part of a circuit. */
export class Group implements CircuitNode, Boundary {
  readonly [parameter: string]: unknown;
  readonly op = 'subcircuit';
  readonly name: string;
  readonly collapsed: boolean;
  readonly inputs: Boundary['inputs'];
  readonly ends: Boundary['ends'];
  readonly outputs: Boundary['outputs'];

  constructor(
    readonly id: string,
    readonly subcircuit: Subcircuit,
    /** The innermost scope around it. */
    readonly scope: string | undefined,
    /** The nodes and groups directly inside it. */
    readonly members: readonly string[],
    /** The circuit's nodes inside it at any depth, by their parts. */
    readonly parts: ReadonlyMap<string, CircuitNode>,
    boundary: Boundary,
  ) {
    this.name = subcircuit.name;
    this.collapsed = subcircuit.collapsed ?? false;
    this.inputs = boundary.inputs;
    this.ends = boundary.ends;
    this.outputs = boundary.outputs;
  }

  get nodeIds(): string[] {
    return [...this.parts.values()].map(({ id }) => id);
  }

  partOf(id: string): string | undefined {
    for (const [part, node] of this.parts) if (node.id === id) return part;
    return undefined;
  }
}

/** The circuit's own ports that a drawn one stands for. */
export function endsOf(node: CircuitNode, port: number): readonly Port[] {
  return node instanceof Group ? (node.ends[port] ?? []) : [{ node: node.id, port }];
}
