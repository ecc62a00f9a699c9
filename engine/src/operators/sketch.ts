import type { CircuitNode } from './node.js';

/** Draws the nodes that replace one node. They live where it lived, and are named after it. */
export class Sketch {
  readonly nodes: CircuitNode[] = [];

  constructor(
    private readonly origin: CircuitNode,
    private readonly freshId: (base: string) => string,
    /** Whether a wire is known never to carry a negative weight. */
    readonly isNonNegative: (id: string) => boolean = () => false,
  ) {}

  add(suffix: string, op: string, inputs: readonly string[], fields: Partial<CircuitNode> = {}): string {
    const id = this.freshId(`${this.origin.id}_${suffix}`);
    const { scope } = this.origin;
    const given = Object.entries({ ...fields, scope }).filter(([, value]) => value !== undefined);
    this.nodes.push({ ...Object.fromEntries(given), id, op, inputs });
    return id;
  }

  /** The nodes drawn. The result takes over the origin's id, so that its readers need no rewiring. */
  finish(result: string): CircuitNode[] {
    return this.nodes.map((node) => (node.id === result ? { ...node, id: this.origin.id } : node));
  }
}
