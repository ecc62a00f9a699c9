/** What a document says about its drawing besides positions. Checking, running and rewriting never read it. */

/** Where a wire ends inside a subcircuit: a part, and one of its ports. */
export type PartPort = readonly [part: string, port: number];

/**
 * A name for some of the circuit's nodes, which stay in `nodes` like any others. Subcircuits of the same name are
 * copies of one another, and one whose nodes are all in another lies inside it.
 */
export interface Subcircuit {
  readonly name: string;
  /** The id of the node that plays each part. Copies have the same parts. */
  readonly nodes: Readonly<Record<string, string>>;
  /** For each input, the ports that it feeds. This keeps them together while no wire does. */
  readonly inputs?: readonly (readonly PartPort[])[];
  /** The parts that are offered as outputs, even while nothing outside reads them. */
  readonly outputs?: readonly string[];
  /** It is drawn as one box. */
  readonly collapsed?: boolean;
}

/** Plain text on the canvas, and its top left corner. */
export interface Note {
  readonly text: string;
  readonly at: readonly [x: number, y: number];
}

export function withNodesRenamed(subcircuit: Subcircuit, rename: (id: string) => string): Subcircuit {
  const nodes = Object.entries(subcircuit.nodes).map(([part, id]) => [part, rename(id)] as const);
  return { ...subcircuit, nodes: Object.fromEntries(nodes) };
}
