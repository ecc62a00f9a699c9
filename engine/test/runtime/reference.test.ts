import { expect, test } from 'vitest';
import { check } from '../../src/circuit/check.js';
import { printCircuit, type Circuit } from '../../src/index.js';
import { timesWithin } from '../../src/inspect/reference-check.js';
import { Machine } from '../../src/runtime/machine.js';
import { Reference } from '../../src/runtime/reference.js';
import { failureOf } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';

/** Returns how many ticks both evaluators completed. */
function compare(circuit: Circuit, label: string): number {
  const checked = check(circuit);
  const machine = new Machine(checked, { history: Infinity, results: false });
  const reference = new Reference(checked, 60);
  let ticks = 0;
  for (const entries of circuit.ticks!) {
    const failures = [failureOf(() => machine.step(entries)), failureOf(() => reference.step(entries))];
    // The evaluators add in different orders, so near 2^53 one may overflow where the other does not.
    if (failures.some((failure) => failure?.message.includes('overflow'))) break;
    if (Boolean(failures[0]) !== Boolean(failures[1])) {
      expect.fail(
        `${label}: tick ${ticks} failed in one evaluator: ${JSON.stringify(failures)}\n${printCircuit(circuit)}`,
      );
    }
    if (failures[0]) break;
    ticks++;
  }
  // Read afterwards, so that it is the history that is compared, and one iteration past where either stopped.
  for (const node of checked.nodes) {
    const wire = machine.circuit.wireOf(node.id)!;
    for (let tick = 0; tick < ticks; tick++) {
      const beyond = machine.history!.extent(wire, tick).map((length, level) => {
        return checked.byId.get(node.wireClocks[level + 1]!)!.node.iterations ? length : length + 1;
      });
      for (const time of [...reference.times(node, [tick]), ...timesWithin(tick, beyond)]) {
        const [fast, defined] = [machine.history!.read(wire, time)!, reference.read(node, time)];
        if (fast.equals(defined)) continue;
        expect(fast.sorted(), `${label}: ${node.id} at ${time}\n${printCircuit(circuit)}`).toEqual(
          defined.sorted(),
        );
      }
    }
  }
  return ticks;
}

test.each([
  ['as drawn', 0, { incremental: 0, faults: false }],
  ['with incremental nodes', 1_000_000, { incremental: 50, faults: false }],
  ['with expressions that fail', 2_000_000, { incremental: 30, faults: true }],
])('the fast evaluator equals the reference on every wire of random circuits %s', (_, firstSeed, mix) => {
  const completed = Array.from(randomCircuits(firstSeed, 500, mix), ({ seed, circuit }) =>
    compare(circuit, `seed ${seed}`),
  );
  expect(completed.filter((ticks) => ticks === 5).length).toBeGreaterThan(completed.length / 2);
});
