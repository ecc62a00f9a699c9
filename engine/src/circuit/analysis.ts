/** What can be said of a circuit without running it, as plain data. */
import type { WireType } from '../algebra/wire-type.js';
import { operators } from '../operators/index.js';
import type { Algebra, Label } from '../operators/operator.js';
import { isError, survey, type Survey } from './check.js';
import type { Diagnostic } from './diagnostic.js';
import type { Circuit } from './document.js';
import { labelWires } from './labels.js';
import { TickChecker } from './tick-checker.js';

export interface NodeInfo {
  readonly type?: WireType;
  readonly inputs: readonly (WireType | undefined)[];
  /** `"tick"`, then the enclosing scopes from the outermost in. */
  readonly clocks: readonly string[];
  /** The clocks of its output wire: one fewer for ∫. */
  readonly wireClocks: readonly string[];
  /** For each of `wireClocks`. */
  readonly labels: readonly Label[];
  /** Changes, if it is so on any clock. */
  readonly label: Label;
  readonly stateful: boolean;
  readonly algebra: Algebra;
}

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  /** A problem in the ticks leaves a circuit runnable: it runs up to that tick. */
  readonly runnable: boolean;
  readonly nodes: Map<string, NodeInfo>;
}

/** None unless every source is sound. */
export function tickCheckerOf(
  circuit: Circuit,
  { nodes, behaviours }: Survey = survey(circuit),
): TickChecker | undefined {
  const sources = nodes.flatMap((node) => {
    const behaviour = behaviours.get(node);
    return behaviour && node.operator.role === 'entry' ? [{ ...node, behaviour }] : [];
  });
  const declared = circuit.nodes.filter(({ op }) => operators.get(op)?.role === 'entry');
  return sources.length === declared.length ? new TickChecker(sources) : undefined;
}

export function analyze(circuit: Circuit, { ticks = true }: { readonly ticks?: boolean } = {}): Analysis {
  const surveyed = survey(circuit);
  const { nodes, types, behaviours, diagnostics } = surveyed;
  const runnable = !diagnostics.some(isError);
  const { labels, warnings } = labelWires(nodes);

  const badTick = ticks ? tickCheckerOf(circuit, surveyed)?.check(circuit.ticks ?? []) : undefined;

  const faulty = new Set(diagnostics.filter(isError).map(({ node }) => node));
  const infos = nodes.map((node): [string, NodeInfo] => {
    const { operator, incremental, clocks, wireClocks } = node;
    const algebra = behaviours.get(node)?.algebra ?? operator.algebra;
    const isMadeIncremental = incremental.length > 0 && algebra !== 'linear';
    const storesNothing = algebra === 'source' && operator.memory !== undefined && incremental.length === 1;
    return [
      node.id,
      {
        type: operator.role === 'frame' ? undefined : types.get(node),
        inputs: node.inputs.map((input) => input && types.get(input)),
        clocks,
        wireClocks,
        labels: labels.get(node)!,
        label: labels.get(node)!.includes('changes') ? 'changes' : 'snapshots',
        stateful: !storesNothing && (isMadeIncremental || operator.memory !== undefined),
        algebra,
      },
    ];
  });
  return {
    diagnostics: [
      ...diagnostics,
      ...(badTick ? [badTick] : []),
      ...warnings.filter(({ node }) => !faulty.has(node)),
    ],
    runnable,
    nodes: new Map(infos),
  };
}
