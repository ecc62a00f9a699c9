import { readFileSync } from 'node:fs';
import {
  CircuitError,
  circuitOf,
  parseCircuit,
  start,
  type Circuit,
  type CircuitNode,
  type Diagnostic,
  type Entries,
  type Outputs,
} from '../../src/index.js';

export const CASES = new URL('../cases/', import.meta.url);

export function caseText(name: string): string {
  return readFileSync(new URL(name, CASES), 'utf8');
}

export function loadCase(name: string): Circuit {
  return parseCircuit(caseText(`${name}.json`));
}

/** `columns('id integer', 'name text')` */
export function columns(...declarations: string[]) {
  return declarations.map((text) => ({
    name: text.split(' ')[0]!,
    type: text.split(' ').slice(1).join(' '),
  }));
}

export function circuit(nodes: CircuitNode[], ticks: Entries[] = []): Circuit {
  return { ...circuitOf(nodes), ticks };
}

export function outputsOf(subject: Circuit, ticks = subject.ticks ?? []): Outputs[] {
  const run = start(subject, { sorted: true });
  return ticks.map((entries) => run.step(entries));
}

/** The first problem that an action reports, if it does. */
export function failureOf(action: () => unknown): Diagnostic | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof CircuitError) return error.diagnostics[0];
    throw error;
  }
}
