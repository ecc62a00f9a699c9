/**
 * The strongly connected components of a graph, each after every component that it depends on (Tarjan's
 * algorithm, with its own stack so that a long chain cannot exhaust the call stack).
 */
export function components<T>(vertices: Iterable<T>, dependenciesOf: (vertex: T) => readonly T[]): T[][] {
  const marks = new Map<T, { readonly order: number; low: number; isOpen: boolean }>();
  const open: T[] = [];
  const found: T[][] = [];
  const path: { readonly vertex: T; readonly dependencies: readonly T[]; next: number }[] = [];

  function visit(vertex: T): void {
    marks.set(vertex, { order: marks.size, low: marks.size, isOpen: true });
    open.push(vertex);
    path.push({ vertex, dependencies: dependenciesOf(vertex), next: 0 });
  }

  for (const root of vertices) {
    if (!marks.has(root)) visit(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const mark = marks.get(top.vertex)!;
      if (top.next < top.dependencies.length) {
        const dependency = top.dependencies[top.next]!;
        const other = marks.get(dependency);
        if (!other) visit(dependency);
        else if (++top.next && other.isOpen) mark.low = Math.min(mark.low, other.low);
        continue;
      }
      path.pop();
      if (mark.low !== mark.order) continue;
      const component = open.splice(open.lastIndexOf(top.vertex));
      for (const vertex of component) marks.get(vertex)!.isOpen = false;
      found.push(component);
    }
  }
  return found;
}

export function isCyclic<T>(component: readonly T[], dependenciesOf: (vertex: T) => readonly T[]): boolean {
  return component.length > 1 || dependenciesOf(component[0]!).includes(component[0]!);
}

/** Everything that can be reached from the start, the start included. */
export function reachable<T>(start: Iterable<T>, next: (vertex: T) => Iterable<T>): Set<T> {
  const reached = new Set(start);
  for (const vertex of reached) for (const other of next(vertex)) reached.add(other);
  return reached;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
