/** Analyses, derivations and simulations of the document, each made again only when what it reads has changed. */
import {
  analyze,
  choose,
  CircuitError,
  circuitOf,
  derive,
  operators,
  Simulation,
  tickCheckerOf,
  type Analysis,
  type Circuit,
  type Diagnostic,
  type OptimizationName,
  type Step,
  type TickChecker,
} from '@deltaboard/engine';
import type { Derived, Hand } from './protocol.js';

type Nodes = Circuit['nodes'];

/** The document, the step on the canvas, the last step, and one to go back to. */
const KEPT_SIMULATIONS = 4;

export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof CircuitError) return error.diagnostics;
  const cause = error instanceof Error ? error.message : String(error);
  return [{ severity: 'error', message: `The engine could not go on: ${cause}` }];
}

export class Workshop {
  private readonly analyses = new WeakMap<Nodes, Analysis>();
  private optimize: readonly OptimizationName[] = [];
  private derivations = new WeakMap<Nodes, Derived>();
  /** For each step, the latest law chosen there and what it gave. */
  private readonly chosen = new WeakMap<Step, { readonly choice: string; readonly next: Step | undefined }>();
  private byHand: { readonly guided: Derived; readonly hand: string; readonly derived: Derived } | undefined;
  /** The least recently used comes first. */
  private readonly simulations = new Map<Nodes, Simulation>();
  private checking: { sources: string; checker: TickChecker | undefined } | undefined;
  private problems: readonly Diagnostic[] = [];

  /** Leaves the ticks out. */
  analysis(nodes: Nodes): Analysis {
    if (!this.analyses.has(nodes)) this.analyses.set(nodes, analyze(circuitOf(nodes), { ticks: false }));
    return this.analyses.get(nodes)!;
  }

  /** Whether the ticks are valid depends only on the sources and the scopes around them. */
  tickProblems(document: Circuit): readonly Diagnostic[] {
    const sources = JSON.stringify(
      document.nodes.filter(({ op }) => ['entry', 'frame'].includes(operators.get(op)?.role ?? '')),
    );
    if (this.checking?.sources !== sources) this.checking = { sources, checker: tickCheckerOf(document) };
    const problem = this.checking.checker?.check(document.ticks ?? []);
    if (problem !== this.problems[0]) this.problems = problem ? [problem] : [];
    return this.problems;
  }

  derivation(nodes: Nodes, hand?: Hand, optimize: readonly OptimizationName[] = []): Derived {
    if (optimize.join() !== this.optimize.join())
      [this.optimize, this.derivations] = [optimize, new WeakMap()];
    const guided = this.guided(nodes);
    if (!hand || guided.steps.length === 0) return guided;
    if (this.byHand?.guided !== guided || this.byHand.hand !== JSON.stringify(hand))
      this.byHand = {
        guided,
        hand: JSON.stringify(hand),
        derived: { ...guided, steps: this.replayed(guided, hand) },
      };
    return this.byHand.derived;
  }

  /** After an edit, the choices hold up to the first that is no longer on offer. */
  private replayed(guided: Derived, { from, choices }: Hand): Step[] {
    const steps = guided.steps.slice(0, from + 1);
    for (const choice of choices) {
      const last = steps.at(-1)!;
      if (this.chosen.get(last)?.choice !== JSON.stringify(choice))
        this.chosen.set(last, { choice: JSON.stringify(choice), next: choose(last, choice) });
      const { next } = this.chosen.get(last)!;
      if (!next) break;
      steps.push(next);
    }
    return steps;
  }

  private guided(nodes: Nodes): Derived {
    if (!this.derivations.has(nodes)) {
      try {
        this.derivations.set(nodes, {
          steps: derive(circuitOf(nodes), { optimize: this.optimize }),
          obstacles: [],
        });
      } catch (error) {
        this.derivations.set(nodes, { steps: [], obstacles: diagnosticsOf(error) });
      }
    }
    return this.derivations.get(nodes)!;
  }

  /** A simulation of these nodes on these ticks, with as much already run as can be kept with `tick` on view. */
  simulation(nodes: Nodes, ticks: Circuit['ticks'], tick: number): Simulation | undefined {
    if (!this.analysis(nodes).runnable) return undefined;
    const circuit = { ...circuitOf(nodes), ticks };
    const kept = this.simulations.get(nodes);
    const simulation =
      kept && (tick < 0 || tick >= kept.since) && kept.adopt(circuit)
        ? kept
        : new Simulation(circuit, undefined, this.checking?.checker);
    this.simulations.delete(nodes);
    this.simulations.set(nodes, simulation);
    if (this.simulations.size > KEPT_SIMULATIONS)
      this.simulations.delete(this.simulations.keys().next().value!);
    return simulation;
  }

  /** Frees the histories of circuits that the document no longer gives. */
  forgetSimulations(): void {
    this.simulations.clear();
  }
}
