/** What is known of the shown circuit. A node's data keeps its identity while it is equal, so only changed nodes redraw. */
import type { Analysis, Diagnostic, NodeInfo } from '@deltaboard/engine';
import { create } from 'zustand';

interface AnalysisState {
  readonly analysis: Analysis | undefined;
  /** Why the run ended early, wherever the cursor is now. */
  readonly lastFailure: Diagnostic | undefined;
  /** The same, once the cursor has come to its tick. */
  readonly failure: Diagnostic | undefined;
  /** The analysis's diagnostics and the failure, errors first. */
  readonly problems: readonly Diagnostic[];
  readonly problemsByNode: ReadonlyMap<string, readonly Diagnostic[]>;
}

const NO_PROBLEMS: readonly Diagnostic[] = [];

export const useAnalysis = create<AnalysisState>(() => ({
  analysis: undefined,
  lastFailure: undefined,
  failure: undefined,
  problems: NO_PROBLEMS,
  problemsByNode: new Map(),
}));

/** `next`, with each value that equals its counterpart in `previous` replaced by that. */
export function keepingEqual<T>(
  previous: ReadonlyMap<string, T> | undefined,
  next: ReadonlyMap<string, T>,
): Map<string, T> {
  const keep = (id: string, value: T): T => {
    const known = previous?.get(id);
    return known !== undefined && JSON.stringify(known) === JSON.stringify(value) ? known : value;
  };
  return new Map([...next].map(([id, value]) => [id, keep(id, value)]));
}

function publish(analysis: Analysis | undefined, failure: Diagnostic | undefined): void {
  const found = analysis?.diagnostics ?? [];
  const foreseen = found.some(
    ({ node, tick }) => tick !== undefined && tick === failure?.tick && node === failure.node,
  );
  const problems = (failure && !foreseen ? [failure, ...found] : found).toSorted(
    (a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'),
  );
  const byNode = new Map<string, readonly Diagnostic[]>();
  for (const problem of problems) {
    if (problem.node !== undefined) byNode.set(problem.node, [...(byNode.get(problem.node) ?? []), problem]);
  }
  useAnalysis.setState((state) => ({
    analysis,
    failure,
    problems,
    problemsByNode: keepingEqual(state.problemsByNode, byNode),
  }));
}

export function receiveAnalysis(received: Analysis): void {
  const { analysis, failure } = useAnalysis.getState();
  publish({ ...received, nodes: keepingEqual(analysis?.nodes, received.nodes) }, failure);
}

export function receiveFailure(lastFailure: Diagnostic | undefined): void {
  useAnalysis.setState({ lastFailure });
}

/** A failure is a problem on view only from its own tick on. */
export function showFailureAt(tick: number): void {
  const { analysis, lastFailure, failure } = useAnalysis.getState();
  const shown = lastFailure && (lastFailure.tick ?? -1) <= tick ? lastFailure : undefined;
  if (shown !== failure) publish(analysis, shown);
}

export function useNodeInfo(id: string): NodeInfo | undefined {
  return useAnalysis(({ analysis }) => analysis?.nodes.get(id));
}

export function useNodeProblems(id: string): readonly Diagnostic[] {
  return useAnalysis(({ problemsByNode }) => problemsByNode.get(id) ?? NO_PROBLEMS);
}
