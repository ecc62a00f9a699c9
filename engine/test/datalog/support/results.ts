import { expect } from 'vitest';
import {
  compileProgram,
  describeDiagnostic,
  incrementalize,
  type DatalogSyntax,
} from '../../../src/index.js';
import { subtract } from '../../support/changes.js';
import { outputsOf } from '../../support/circuits.js';

export function circuitFor(text: string, syntax: DatalogSyntax = 'souffle') {
  const { circuit, diagnostics } = compileProgram(text, syntax);
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(describeDiagnostic)).toEqual([]);
  return circuit!;
}

/** Each tick's outputs as sorted rows. They must be sets, and the incremental circuit must give their changes. */
export function resultsOf(text: string, syntax: DatalogSyntax = 'souffle', ticks = undefined) {
  const circuit = circuitFor(text, syntax);
  const [snapshots, changes] = [circuit, incrementalize(circuit)].map((form) => outputsOf(form, ticks));
  return snapshots!.map((outputs, tick) =>
    Object.fromEntries(
      Object.entries(outputs).map(([id, value]) => {
        expect(subtract(changes![tick]![id]!, undefined, 0)).toEqual(
          subtract(value, snapshots![tick - 1]?.[id], 0),
        );
        const pairs = subtract(value, undefined, 0) as [unknown[], number][];
        expect(pairs.filter(([, weight]) => weight !== 1)).toEqual([]);
        return [id, pairs.map(([row]) => row)];
      }),
    ),
  );
}

/** The text marks the place of the fault with ‸. */
export function expectFault(marked: string, syntax: DatalogSyntax, message: string): void {
  const before = marked.slice(0, marked.indexOf('‸')).split('\n');
  const [fault] = compileProgram(marked.replace('‸', ''), syntax).diagnostics;
  expect(fault?.message).toContain(message);
  expect([fault!.line, fault!.column]).toEqual([before.length, before.at(-1)!.length + 1]);
}
