/** The fast form of a node: a function from this step's inputs to its output, with whatever state that needs. */
import type { WireType } from '../../algebra/wire-type.js';
import type { Collection } from '../../algebra/zset.js';
import type { Memory } from '../../trace/memory.js';
import type { Sheet } from '../../trace/sheet.js';
import type { Clocks, Stamp } from '../../trace/stamp.js';
import { Trace, type TraceOptions } from '../../trace/trace.js';

/** What a kernel has to tell the inspector about how it did a step. */
export interface Note {
  /** Its share of the history's budget, in rows. */
  readonly size: number;
}

export interface Kernel {
  step(inputs: readonly Collection[], now: Stamp): Collection;
  /** A strict operator steps without its input, and is given it here once the rest of the step has made it. */
  absorb?(input: Collection, now: Stamp): void;
  readonly memories?: readonly Memory[];
  /** About the last step. History keeps one for each tick. */
  note?: Note;
  /** The sum of each input, where the kernel keeps it. */
  readonly sums?: readonly Trace[];
  /** Rows that it holds for a later time, where they are not just a sum of an input. */
  readonly waiting?: { readonly trace: Trace; readonly type: WireType };
  /** The sum of its output, which its readers may take for their own. */
  readonly shares?: Trace;
  /** Set where the output is always a view of this trace. */
  readonly shows?: { readonly trace: Trace; readonly delayed: Clocks };
}

/** Where a kernel runs. */
export interface Site extends TraceOptions {
  /** The node's `clock`. */
  readonly clock: number;
  /** For an incremental kernel. All but the outermost of these are the node's innermost clocks. */
  readonly incremental: Clocks;
  /** A source's entry for the current tick. */
  entry(): Sheet<Collection> | undefined;
  /** The kernel that feeds a port, by default the first, if it runs in step with this one. */
  producer(port?: number): Kernel | undefined;
}

/** The trace in which to sum an input: that of the index which feeds it, or a new one. */
export function sumOf(site: Site, port = 0): Trace {
  const shared = site.producer(port)?.shares;
  return shared?.summed === site.incremental ? shared : new Trace(site.incremental, site);
}

/** The kernel of a lifted function. */
export function pointwise(f: (...inputs: Collection[]) => Collection): () => Kernel {
  return () => ({ step: f.length === 1 ? (inputs) => f(inputs[0]!) : (inputs) => f(...inputs) });
}

/** A memory that does nothing, for kernels that need only some of the hooks. */
export const NO_MEMORY: Memory = {
  size: 0,
  begin: () => {},
  advance: () => {},
  isSettled: () => true,
  rewind: () => {},
};
