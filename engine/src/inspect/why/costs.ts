/** Q against Q^Δ: both are run on the same ticks, and the engine's own counts are read off. */
import type { Diagnostic } from '../../circuit/diagnostic.js';
import type { Circuit } from '../../circuit/document.js';
import { incrementalize } from '../../rewrite/derivation.js';
import type { Cost } from '../../runtime/history.js';
import { Simulation } from '../simulation.js';

export type TickCosts = readonly [query: Cost, incremental: Cost];

/** Yields the costs of each written tick in turn, and returns the failure that ends them early, if one does. */
export function* costsByTick(
  circuit: Circuit,
  other?: Circuit['nodes'],
): Generator<TickCosts, Diagnostic | undefined> {
  const [query, incremental] = [
    new Simulation(circuit),
    new Simulation(other ? { ...circuit, nodes: other } : incrementalize(circuit, { optimize: [] })),
  ];
  for (let tick = 0; tick < (circuit.ticks?.length ?? 0); tick++) {
    for (const run of [query, incremental]) {
      Array.from(run.runTo(tick));
      if (run.failure) return run.failure;
    }
    yield [query.cost(tick)!, incremental.cost(tick)!];
  }
  return undefined;
}
