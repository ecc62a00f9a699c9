/** The nesting of a drawing, safe on unfinished ones: a missing scope, or one that holds itself, counts as none. */
import { operators, TICK, type CircuitNode, type Operator } from '@deltaboard/engine';
import { Group } from './group.js';

export function roleOf(node: CircuitNode): Operator['role'] {
  return operators.get(node.op)?.role;
}

/** A scope, or an open subcircuit. */
export function isFrame(node: CircuitNode): boolean {
  return node instanceof Group ? !node.collapsed : roleOf(node) === 'frame';
}

export class Nesting {
  readonly byId: ReadonlyMap<string, CircuitNode>;
  /** Innermost first. */
  readonly frames: readonly string[];
  private readonly parents = new Map<string, string>();
  private readonly members = new Map<string | undefined, string[]>();
  private readonly standIns = new Map<string, string>();

  constructor(readonly nodes: readonly CircuitNode[]) {
    this.byId = new Map(nodes.map((node) => [node.id, node]));
    for (const group of nodes.filter((node) => node instanceof Group)) {
      for (const id of group.members) this.parents.set(id, group.id);
      for (const id of group.nodeIds)
        if (group.collapsed && !this.byId.has(id)) this.standIns.set(id, group.id);
    }
    for (const { id, scope } of this.byId.values()) {
      const isHeld = scope !== undefined && !this.parents.has(id) && this.isScope(scope);
      if (isHeld && scope !== id && !this.around(scope).includes(id)) this.parents.set(id, scope);
      const siblings = this.members.get(this.parentOf(id));
      if (siblings) siblings.push(id);
      else this.members.set(this.parentOf(id), [id]);
    }
    this.frames = [...this.byId.keys()]
      .filter((id) => this.isFrame(id))
      .sort((a, b) => this.around(b).length - this.around(a).length);
  }

  isFrame(id: string): boolean {
    const node = this.byId.get(id);
    return node !== undefined && isFrame(node);
  }

  isScope(id: string): boolean {
    return this.isFrame(id) && !this.groupOf(id);
  }

  groupOf(id: string): Group | undefined {
    const node = this.byId.get(id);
    return node instanceof Group ? node : undefined;
  }

  /** What is drawn for a node: itself, or the collapsed subcircuit that hides it. */
  standIn(id: string): string {
    return this.standIns.get(id) ?? id;
  }

  /** The circuit's own nodes that these stand for. */
  nodesFor(ids: readonly string[]): string[] {
    return [...new Set(ids.flatMap((id) => this.groupOf(id)?.nodeIds ?? id))];
  }

  parentOf(id: string): string | undefined {
    return this.parents.get(id);
  }

  /** What lies directly in a frame, or outside every frame. */
  membersOf(frame: string | undefined): readonly string[] {
    return this.members.get(frame) ?? [];
  }

  /** The frames around a node, outermost first. */
  around(id: string): string[] {
    const parent = this.parents.get(id);
    return parent === undefined ? [] : [...this.around(parent), parent];
  }

  clocksOf(id: string): string[] {
    return [TICK, ...this.around(id).filter((frame) => this.isScope(frame))];
  }

  /** These nodes and everything inside them. */
  withContents(ids: Iterable<string>): Set<string> {
    const all = new Set([...ids].filter((id) => this.byId.has(id)));
    for (const id of all) for (const member of this.membersOf(id)) all.add(member);
    return all;
  }

  /** Those of these nodes that lie inside none of the others. */
  outermost(ids: Iterable<string>): string[] {
    const all = new Set(ids);
    return [...all].filter((id) => this.byId.has(id) && !this.around(id).some((frame) => all.has(frame)));
  }
}

const nestings = new WeakMap<readonly CircuitNode[], Nesting>();

export function nestingOf(nodes: readonly CircuitNode[]): Nesting {
  if (!nestings.has(nodes)) nestings.set(nodes, new Nesting(nodes));
  return nestings.get(nodes)!;
}
