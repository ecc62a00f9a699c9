/**
 * The reference evaluator. Each wire is a function of time, written with its operator's textbook definition and
 * nothing else: no state, no schedule, no kernel. It is the standard that the fast evaluator is held to.
 */
import {
  differentiated,
  earlier,
  integrated,
  remembered,
  type Stream,
  type Time,
} from '../algebra/stream.js';
import { ZERO, type Collection, type ZSet } from '../algebra/zset.js';
import { reportsFaults, type Checked, type CheckedCircuit } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Entries } from '../circuit/document.js';
import { blame, EntriesReader } from '../circuit/entries.js';
import { reachable } from '../circuit/graph.js';
import { isStrictOn } from '../circuit/structure.js';
import { entryAt } from '../operators/input.js';
import type { Sheet } from '../trace/sheet.js';
import { neverSettles, neverSums } from './limits.js';

export class Reference {
  private readonly entries: EntriesReader[] = [];
  private readonly wires = new Map<Checked, Stream>();
  private readonly lengths = new Map<Checked, (within: Time) => number>();

  constructor(
    private readonly circuit: CheckedCircuit,
    private readonly mostIterations: number,
  ) {
    for (const node of circuit.nodes) {
      this.wires.set(node, remembered(this.guarded(node, this.meaningOf(node))));
      this.lengths.set(
        node,
        remembered((within) => this.findLength(node, within)),
      );
    }
  }

  /** Evaluates every wire at the next tick. After it has thrown, the evaluator is of no further use. */
  step(entries: Entries): void {
    const tick =
      this.entries.push(new EntriesReader(this.circuit.nodes).read(entries, this.entries.length)) - 1;
    for (const node of this.circuit.nodes) for (const time of this.times(node, [tick])) this.read(node, time);
  }

  read(node: Checked, time: Time): ZSet {
    return this.wires.get(node)!(time);
  }

  /** The times of a wire within a time of its outer clocks, up to where it stops changing. */
  times(node: Checked, within: Time): Time[] {
    if (within.length === node.wireClocks.length) return [within];
    return this.iterations(node, within).flatMap((time) => this.times(node, time));
  }

  /** 𝒟 ∘ op ∘ ℐ on each of the node's incremental clocks. */
  private meaningOf(node: Checked): Stream {
    const inputs = node.inputs.map(
      (input): Stream =>
        (time) =>
          this.read(input, time),
    );
    const plain = node.behaviour.define(
      inputs.map((input) => node.incremental.reduce((sum, clock) => integrated(sum, clock), input)),
      {
        clock: node.clock,
        entries: (time) => (this.entry(node, time) as Collection | undefined)?.toZSet() ?? ZERO,
        iterations: (within) => this.summands(node, within),
      },
    );
    return node.incremental.reduce((stream, clock) => differentiated(remembered(stream), clock), plain);
  }

  private entry({ id }: Checked, time: Time): Sheet<Collection> | undefined {
    return entryAt(this.entries[time[0]!]!.of(id)?.value, time);
  }

  private guarded(node: Checked, stream: Stream): Stream {
    return (time) => {
      try {
        const value = stream(time);
        const fault = reportsFaults(node) && value.faults?.first;
        if (fault) throw CircuitError.of({ ...fault, tick: time[0] });
        if (node.incremental.length === 0) node.behaviour.guard?.()(value);
        return value;
      } catch (error) {
        throw blame(error, node.id, time[0]!);
      }
    };
  }

  private iterations(node: Checked, within: Time): Time[] {
    return Array.from({ length: this.lengths.get(node)!(within) }, (_, index) => [...within, index]);
  }

  /** The iterations that an ∫ adds up. Where it is incremental it sums ℐ of its input, so earlier rows count too. */
  private summands(leave: Checked, within: Time): Time[] {
    const [input, scope] = [leave.inputs[0]!, this.circuit.byId.get(leave.clocks.at(-1)!)!];
    const last = this.iterations(input, within).at(-1)!;
    if (!scope.node.iterations && this.read(input, last).size > 0) {
      throw CircuitError.of({ node: scope.id, tick: within[0], message: neverSums(scope.id, leave.id) });
    }
    const longest = (time: Time, [clock, ...others]: readonly number[]): number =>
      clock === undefined
        ? this.lengths.get(input)!(time)
        : Math.max(
            ...Array.from({ length: time[clock]! + 1 }, (_, step) => longest(time.with(clock, step), others)),
          );
    const length = longest(within, leave.incremental);
    return Array.from({ length }, (_, index) => [...within, index]);
  }

  /**
   * How many iterations it takes until a wire can change no more: everything it depends on in the loop is the same
   * as at the iteration before, and whatever that remembers from outside the loop has stopped changing too.
   */
  private findLength(wire: Checked, within: Time): number {
    const level = within.length;
    const scope = this.circuit.byId.get(wire.wireClocks[level]!)!;
    if (scope.node.iterations) return scope.node.iterations as number;
    const cone = [
      ...reachable([wire], (node) =>
        isStrictOn(node, level - 1) || node.inputClocks.length <= level ? [] : node.inputs,
      ),
    ];
    const limit = Math.min(this.mostIterations, (scope.node.limit as number | undefined) ?? Infinity);
    for (
      let index = Math.max(1, ...cone.map((node) => this.horizon(node, within)));
      index <= limit;
      index++
    ) {
      const [now, before] = [
        [...within, index],
        [...within, index - 1],
      ];
      if (cone.every((node) => this.isSame(node, now, before) && this.hasStillSums(node, now))) return index;
    }
    throw CircuitError.of({ node: scope.id, tick: within[0], message: neverSettles(scope.id, limit) });
  }

  /** The ℐs inside an incremental node are on no wire. Those on `now`'s clock are still when they are given zero. */
  private hasStillSums(node: Checked, now: Time): boolean {
    const [, ...further] = node.incremental.filter((clock) => clock === now.length - 1);
    if (node.algebra === 'linear' || !node.incremental.includes(now.length - 1)) return true;
    return node.inputs.every((input) => {
      const summand = further.reduce((sum, clock) => integrated(sum, clock), this.wires.get(input)!);
      return this.times(input, now).every((time) => summand(time).size === 0);
    });
  }

  /** The length of what a node reads besides this loop's wires: its entry, or rows from earlier steps of outer clocks. */
  private horizon(node: Checked, within: Time): number {
    const written = this.entry(node, within);
    const remembers = [...node.incremental, ...(node.operator.memory ? [node.clock] : [])];
    const pasts = remembers.filter((clock) => clock < within.length).map((clock) => earlier(within, clock));
    const wires = [node, ...node.inputs].filter(({ wireClocks }) => wireClocks.length > within.length);
    const lengths = pasts.flatMap((past) => (past ? wires.map((wire) => this.lengths.get(wire)!(past)) : []));
    return Math.max(Array.isArray(written) ? written.length + 1 : 0, ...lengths);
  }

  private isSame(node: Checked, a: Time, b: Time): boolean {
    if (a.length === node.wireClocks.length) return this.read(node, a).equals(this.read(node, b));
    const length = Math.max(this.lengths.get(node)!(a), this.lengths.get(node)!(b));
    return Array.from({ length }).every((_, index) => this.isSame(node, [...a, index], [...b, index]));
  }
}
