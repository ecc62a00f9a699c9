import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyze, printAsTyped, Simulation, start } from '../../src/index.js';
import { CASES, caseText, loadCase } from '../support/circuits.js';

const names = readdirSync(CASES).flatMap((file) => (file.endsWith('.json') ? [file.slice(0, -5)] : []));

test('there are cases', () => expect(names.length).toBeGreaterThanOrEqual(9));

describe.each(names)('%s', (name) => {
  const circuit = loadCase(name);

  test.each([true, false])('gives its expected output, history %s', (history) => {
    const run = start(circuit, { history, sorted: true });
    const lines = circuit.ticks!.map((entries, tick) => JSON.stringify({ tick, outputs: run.step(entries) }));
    expect(lines).toEqual(caseText(`${name}.expected.jsonl`).trim().split('\n'));
  });

  test('equals the reference evaluator on every wire', () => {
    const simulation = new Simulation(circuit);
    const last = circuit.ticks!.length - 1;
    Array.from(simulation.runTo(last));
    expect(simulation.matchesReference(last)).toBe(true);
  });

  test('has nothing to warn of', () => expect(analyze(circuit).diagnostics).toEqual([]));

  test('is written back byte for byte', () => expect(printAsTyped(circuit)).toBe(caseText(`${name}.json`)));
});
