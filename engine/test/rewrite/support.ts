import { expect } from 'vitest';
import { analyze, printCircuit, start, type Circuit, type Outputs, type Step } from '../../src/index.js';
import { subtract } from '../support/changes.js';
import { failureOf } from '../support/circuits.js';

function run(circuit: Circuit) {
  const machine = start(circuit, { history: false });
  const outputs: Outputs[] = [];
  const failure = failureOf(() => circuit.ticks!.forEach((entries) => outputs.push(machine.step(entries))));
  return { outputs, failure };
}

/** Each step outputs what the circuit does, or 𝒟 of that. */
export function expectSameMeaning(
  circuit: Circuit,
  steps: readonly Pick<Step, 'rule' | 'outputs' | 'circuit'>[],
  label: string,
): void {
  const { nodes } = analyze(circuit);
  const original = run(circuit);
  const canonical = (outputs: Outputs[], changes: boolean) =>
    outputs.map((values, tick) =>
      Object.keys(values)
        .sort()
        .map((id) => [
          id,
          subtract(
            values[id]!,
            changes ? outputs[tick - 1]?.[id] : undefined,
            nodes.get(id)!.clocks.length - 1,
          ),
        ]),
    );
  const expected = { same: canonical(original.outputs, false), changes: canonical(original.outputs, true) };

  for (const step of steps) {
    const { outputs, failure } = run(step.circuit);
    // A rewrite keeps errors in the data. It may change where a weight overflows, or remove a loop's divergent ℐ.
    const isExcused = (message = '') => message.includes('overflow');
    const excused =
      isExcused(failure?.message) ||
      isExcused(original.failure?.message) ||
      original.failure?.message.includes('converge');
    const length = excused ? Math.min(outputs.length, original.outputs.length) : Infinity;
    const [actual, wanted] = [canonical(outputs, false), expected[step.outputs]].map((ticks) =>
      ticks.slice(0, length),
    );
    const isShort = !isExcused(failure?.message) && outputs.length < original.outputs.length;
    if (!isShort && JSON.stringify(actual) === JSON.stringify(wanted)) continue;
    const context = `${label}, ${step.rule}: ${JSON.stringify([original.failure, failure])}\n${printCircuit(circuit)}${printCircuit(step.circuit)}`;
    expect(canonical(outputs, false), context).toEqual(expected[step.outputs]);
  }
}
