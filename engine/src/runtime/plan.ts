/** A schedule made ready to run: a kernel for each node, and for each loop the state that it must keep informed. */
import { ZERO, type Collection } from '../algebra/zset.js';
import { reportsFaults, type Checked } from '../circuit/check.js';
import type { Slot } from '../circuit/entries.js';
import { components } from '../circuit/graph.js';
import type { Kernel, Site } from '../operators/kernels/kernel.js';
import type { Memory } from '../trace/memory.js';
import type { Sheet } from '../trace/sheet.js';
import { clocksOf } from '../trace/stamp.js';
import type { Lowered } from './lower.js';
import { schedule, type Pass, type Task } from './schedule.js';
import { tape } from './tape.js';

/** A node at work. */
export class Station {
  kernel!: Kernel;
  /** The kernel's, less any that it has from a shared index. */
  memories: readonly Memory[] = [];
  sources: Station[] = [];
  /** The sources' values, gathered anew for each step. */
  readonly arguments: Collection[] = [];
  value: Collection = ZERO;
  /** For an output: what it has gathered during this tick. */
  result: Sheet<Collection> | undefined = undefined;
  readonly reportsFaults: boolean;
  readonly isOutput: boolean;
  readonly isLeave: boolean;
  /** Which rows count as touched. z⁻¹ takes its input whole, and an output or ∫ has only read what it passes on. */
  readonly readsRows: boolean;
  readonly writesRows: boolean;

  constructor(
    readonly node: Checked,
    /** Its position in the circuit, or −1 for the two ends of a tape. */
    readonly index: number,
  ) {
    this.reportsFaults = index >= 0 && reportsFaults(node);
    this.isOutput = node.operator.role === 'output';
    this.isLeave = node.operator.role === 'leave';
    this.readsRows = node.operator.memory !== 'delays';
    this.writesRows = !this.isOutput && !this.isLeave;
  }

  release(): void {
    this.value = ZERO;
    for (let port = 0; port < this.arguments.length; port++) this.arguments[port] = ZERO;
  }
}

export type Action =
  { readonly kind: Task['kind']; readonly station: Station } | { readonly kind: 'loop'; readonly loop: Loop };

export interface Loop {
  /** None for the tick. */
  readonly scope: Checked | undefined;
  readonly parent: Loop | undefined;
  readonly clock: number;
  readonly actions: Action[];
  /** Of everything inside it, however deep. */
  readonly memories: Memory[];
  readonly leaves: Station[];
}

export interface Plan {
  readonly root: Loop;
  readonly stations: readonly Station[];
  readonly outputs: readonly Station[];
}

export type Environment = Pick<Site, 'meter' | 'history'> & {
  entryOf(id: string): Slot | undefined;
};

export function plan(circuit: Lowered, { meter, history, entryOf }: Environment): Plan {
  const stations = new Map(circuit.nodes.map((node, index) => [node, new Station(node, index)]));
  const loops = { step: new Map<Checked, Loop>(), absorb: new Map<Checked, Loop>() };

  function build(body: readonly (Task | Pass)[], scope: Checked | undefined, parent: Loop | undefined): Loop {
    const clock = parent ? parent.clock + 1 : 0;
    const loop: Loop = { scope, parent, clock, actions: [], memories: [], leaves: [] };
    for (const item of body) {
      if (item.kind === 'pass') {
        loop.actions.push({ kind: 'loop', loop: build(item.body, circuit.byId.get(item.scope), loop) });
        continue;
      }
      const station = stations.get(item.node)!;
      loops[item.kind].set(item.node, loop);
      loop.actions.push({ kind: item.kind, station });
      if (item.node.operator.role === 'leave') loop.leaves.push(station);
    }
    return loop;
  }

  const around = (loop: Loop, clocks: readonly string[]): Loop =>
    loop.clock < clocks.length ? loop : loop.parent!;
  const writtenIn = (node: Checked): Loop => around(loops.step.get(node)!, node.wireClocks);
  const readIn = (node: Checked): Loop =>
    around(loops.absorb.get(node) ?? loops.step.get(node)!, node.inputClocks);

  const enclosing = (loop: Loop | undefined): Loop[] => (loop ? [loop, ...enclosing(loop.parent)] : []);
  function enrol({ memories = [] }: Pick<Kernel, 'memories'>, ...innermost: (Loop | undefined)[]): void {
    for (const loop of new Set(innermost.flatMap(enclosing))) loop.memories.push(...memories);
  }

  const started = new Set<Checked>();
  const owned = new Set<Memory>();
  function kernelOf(node: Checked): Kernel | undefined {
    const station = stations.get(node)!;
    if (started.size === started.add(node).size) return station.kernel;

    const slot = entryOf(node.id);
    const isIncremental = node.incremental.length > 0 && node.algebra !== 'linear';
    const site: Site = {
      meter,
      history,
      depth: node.clocks.length - 1,
      clock: node.clock,
      incremental: clocksOf(node.incremental),
      entry: () => slot?.value,
      producer(port = 0) {
        const input = node.inputs[port];
        return input && loops.step.get(input) === loops.step.get(node) ? kernelOf(input) : undefined;
      },
    };
    station.kernel = (isIncremental ? node.behaviour.incrementalKernel! : node.behaviour.kernel!)(site);
    station.memories = (station.kernel.memories ?? []).filter(
      (memory) => owned.size < owned.add(memory).size,
    );
    enrol(station, loops.step.get(node), loops.absorb.get(node));
    return station.kernel;
  }

  function replayed(source: Checked, reader: Loop): Station {
    const [recording, replaying] = [new Station(source, -1), new Station(source, -1)];
    ({ record: recording.kernel, replay: replaying.kernel } = tape());
    recording.sources = [stations.get(source)!];
    writtenIn(source).actions.push({ kind: 'step', station: recording });
    reader.actions.unshift({ kind: 'step', station: replaying });
    enrol(recording.kernel, writtenIn(source));
    enrol(replaying.kernel, reader);
    return replaying;
  }

  const root = build(schedule(circuit.nodes), undefined, undefined);
  // Producers first, so that asking for one never starts a long chain of calls.
  for (const node of components(circuit.nodes, ({ inputs }) => inputs).flat()) kernelOf(node);
  for (const [node, station] of stations) {
    station.sources = node.inputs.map((source) =>
      writtenIn(source) === readIn(node) ? stations.get(source)! : replayed(source, readIn(node)),
    );
  }
  const all = [...stations.values()];
  return { root, stations: all, outputs: all.filter(({ isOutput }) => isOutput) };
}
