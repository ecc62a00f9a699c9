/**
 * Some of a trace's lines, the least row first: a binary heap. It copies no row, and adding or removing one costs a
 * logarithm at worst and a constant on average, where keeping them all sorted always costs the logarithm.
 */
import type { Row } from '../algebra/row-map.js';

import { rowBuffer } from '../algebra/value.js';
import { NO_LINKS, resized } from './row-store.js';
import type { Trace } from './trace.js';

/** What the heaps over one trace share. Each line is in at most one of them. */
export class LineOrder {
  /** Where each line is in its heap. */
  places = NO_LINKS;
  private readonly buffers = [rowBuffer(), rowBuffer()] as const;

  constructor(
    readonly trace: Trace,
    private readonly compareRows: (a: Row, b: Row) => number,
  ) {}

  readonly compare = (a: number, b: number): number => {
    const { lines } = this.trace;
    return this.compareRows(lines.peek(a, this.buffers[0]), lines.peek(b, this.buffers[1]));
  };

  makeRoomFor(line: number): void {
    if (line >= this.places.length) this.places = resized(this.places, this.trace.lines.capacity);
  }
}

export class LineHeap {
  /** Invariant: the line at i precedes those at 2i + 1 and 2i + 2. */
  private readonly lines: number[] = [];
  private readonly weights: number[] = [];

  constructor(private readonly order: LineOrder) {}

  get least(): number | undefined {
    return this.lines[0];
  }

  add(line: number, weight: number): void {
    const { lines, weights, order } = this;
    order.makeRoomFor(line);
    const place = order.places[line]!;
    if (lines[place] !== line) return this.settle(lines.length, line, weight);
    if ((weights[place]! += weight) !== 0) return;
    const last = lines.pop()!;
    const lastWeight = weights.pop()!;
    if (last !== line) this.settle(place, last, lastWeight);
  }

  /** Takes out the least line, with its weight. */
  take(): [line: number, weight: number] | undefined {
    const [line, weight] = [this.lines[0], this.weights[0]!];
    if (line === undefined) return undefined;
    this.add(line, -weight);
    return [line, weight];
  }

  /** Fills the hole at `place` with a line, moving it up or down until the invariant holds. */
  private settle(hole: number, line: number, weight: number): void {
    const { lines, weights, order } = this;
    let place = hole;
    for (
      let parent = (place - 1) >> 1;
      place > 0 && order.compare(line, lines[parent]!) < 0;
      parent = (place - 1) >> 1
    ) {
      this.put(place, lines[parent]!, weights[parent]!);
      place = parent;
    }
    for (let child = 2 * place + 1; place >= hole && child < lines.length; child = 2 * place + 1) {
      if (child + 1 < lines.length && order.compare(lines[child + 1]!, lines[child]!) < 0) child++;
      if (order.compare(lines[child]!, line) > 0) break;
      this.put(place, lines[child]!, weights[child]!);
      place = child;
    }
    this.put(place, line, weight);
  }

  private put(place: number, line: number, weight: number): void {
    this.lines[place] = line;
    this.weights[place] = weight;
    this.order.places[line] = place;
  }
}
