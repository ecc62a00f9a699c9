/** The nodes drawn so far. Asking twice for the same node gives the first, so equal subqueries share their nodes. */
import type { Span } from '../../algebra/errors.js';
import { freshId } from '../../circuit/edit.js';
import { TICK, type CircuitNode } from '../../operators/node.js';
import type { Frame, Wire } from './wire.js';

type Lead = Pick<Wire, 'id' | 'frame' | 'label'>;

export interface Drawn {
  readonly op: string;
  /** The id that it takes, if that is free. */
  readonly name: string;
  readonly inputs?: readonly string[];
  readonly parameters?: Readonly<Record<string, unknown>>;
  readonly frame?: Frame | undefined;
  readonly spans?: readonly Span[];
}

export function innermost(frames: readonly (Frame | undefined)[]): Frame | undefined {
  return frames.reduce((a, b) => ((b?.depth ?? 0) > (a?.depth ?? 0) ? b : a), undefined);
}

export class Board {
  readonly nodes: CircuitNode[] = [];
  readonly spans = new Map<string, Span[]>();
  private readonly taken: Set<string>;
  private readonly known = new Map<string, string>();

  /** `reserved` are the ids of the tables and outputs. */
  constructor(reserved: Iterable<string>) {
    this.taken = new Set([TICK, ...reserved]);
  }

  reserve(name: string): string {
    const id = freshId(name, (other) => this.taken.has(other));
    this.taken.add(id);
    return id;
  }

  /** Adds a node under an id that is reserved for it. */
  place(id: string, { op, inputs, parameters = {}, frame, spans }: Omit<Drawn, 'name'>): void {
    const fields = Object.entries({ inputs, ...parameters, scope: frame?.id });
    this.nodes.push({ id, op, ...Object.fromEntries(fields.filter(([, value]) => value !== undefined)) });
    this.note(id, spans);
  }

  add(node: Drawn): string {
    const meaning = JSON.stringify([node.op, node.inputs, node.parameters, node.frame?.id]);
    let id = this.known.get(meaning);
    if (id === undefined) {
      this.known.set(meaning, (id = this.reserve(node.name)));
      this.place(id, node);
    }
    this.note(id, node.spans);
    return id;
  }

  /** Brings a wire into a scope, and holds its value at every iteration: ℐ ∘ δ₀. */
  held<W extends Lead>(wire: W, frame: Frame | undefined, spans: readonly Span[]): W {
    if (wire.frame === frame) return wire;
    const inputs = [this.entered(wire, frame!, spans).id];
    return {
      ...wire,
      frame,
      id: this.add({ op: 'integrate', name: `${frame!.id}_hold_${wire.label}`, inputs, frame, spans }),
    };
  }

  entered<W extends Lead>(wire: W, frame: Frame, spans: readonly Span[]): W {
    const inputs = [this.held(wire, frame.parent, spans).id];
    return {
      ...wire,
      frame,
      id: this.add({ op: 'enter', name: `${frame.id}_enter_${wire.label}`, inputs, frame, spans }),
    };
  }

  /** Keeps only the spans that no other covers. */
  private note(id: string, spans: readonly Span[] = []): void {
    const covers = (outer: Span, inner: Span): boolean =>
      outer.start <= inner.start && inner.end <= outer.end;
    let noted = this.spans.get(id) ?? [];
    for (const span of spans)
      if (!noted.some((other) => covers(other, span)))
        noted = [...noted.filter((other) => !covers(span, other)), span];
    this.spans.set(id, noted);
  }
}
