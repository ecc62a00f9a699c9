/**
 * The order of work within a tick. A z⁻¹ is two tasks, emitting and absorbing, which is what opens the cycles.
 *
 * A scope normally runs as one loop. Where something outside it needs one of its results before the rest of it can
 * start (∫ → δ₀ of the same scope), it runs as several loops, one after the other.
 */
import type { Checked } from '../circuit/check.js';
import { components, groupBy, isCyclic } from '../circuit/graph.js';

export interface Task {
  readonly kind: 'step' | 'absorb';
  readonly node: Checked;
}

export interface Pass {
  readonly kind: 'pass';
  readonly scope: string;
  readonly body: readonly (Task | Pass)[];
}

export function schedule(nodes: readonly Checked[]): (Task | Pass)[] {
  const steps = new Map(nodes.map((node): [Checked, Task] => [node, { kind: 'step', node }]));
  const delays = nodes.filter(({ operator }) => operator.memory === 'delays');
  const absorbs = new Map(delays.map((node): [Checked, Task] => [node, { kind: 'absorb', node }]));

  function order(tasks: readonly Task[], level: number): (Task | Pass)[] {
    const here = new Set(tasks);
    const needs = ({ kind, node }: Task): Task[] => {
      const absorb = absorbs.get(node);
      const inputs = absorb && kind === 'step' ? [] : node.inputs.map((input) => steps.get(input)!);
      // The two halves of a z⁻¹ on an inner clock take turns in one loop, so neither can go without the other.
      const partner = absorb && node.clock > level ? [kind === 'step' ? absorb : steps.get(node)!] : [];
      return [...inputs, ...partner].filter((task) => here.has(task));
    };
    const scopeOf = ({ node }: Task): string | undefined => node.clocks[level + 1];
    const isResult = (task: Task): boolean =>
      scopeOf(task) !== undefined && task.node.wireClocks.length === level + 1;

    /** Sorts the tasks with those of one scope and stage as a unit, unless the units form a cycle. */
    const sorted = (stageOf: (task: Task) => number): Task[][] | undefined => {
      const nameOf = (task: Task): Task | string =>
        scopeOf(task) === undefined ? task : `${stageOf(task)} ${scopeOf(task)}`;
      const units = groupBy(tasks, nameOf);
      const unitNeeds = (unit: Task[]): Task[][] =>
        unit.flatMap(needs).flatMap((task) => {
          const other = units.get(nameOf(task))!;
          return other !== unit || isResult(task) ? [other] : [];
        });
      const found = components(units.values(), unitNeeds);
      return found.some((component) => isCyclic(component, unitNeeds)) ? undefined : found.flat();
    };

    /** A task's stage is the most ∫s on any path to it. */
    const staged = (): ((task: Task) => number) => {
      const stages = new Map<Task, number>();
      for (const component of components(tasks, needs)) {
        const after = component.flatMap(needs).map((task) => (stages.get(task) ?? 0) + +isResult(task));
        const stage = after.reduce((latest, next) => Math.max(latest, next), 0);
        for (const task of component) stages.set(task, stage);
      }
      return (task) => stages.get(task)!;
    };

    return (sorted(() => 0) ?? sorted(staged())!).map((unit) => {
      const scope = scopeOf(unit[0]!);
      return scope === undefined ? unit[0]! : { kind: 'pass', scope, body: order(unit, level + 1) };
    });
  }

  return order([...steps.values(), ...absorbs.values()], 0);
}
