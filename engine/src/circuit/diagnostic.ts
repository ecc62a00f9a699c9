import type { Span } from '../algebra/errors.js';

/** A problem, its place and its mend, as plain data. */
export interface Diagnostic {
  /** An error stops the circuit from running; one with a `tick` stops it only there. */
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly node?: string;
  readonly port?: number;
  readonly parameter?: string;
  /** Within the parameter's text. */
  readonly span?: Span;
  readonly tick?: number;
  /** In a file, counted from 1. */
  readonly line?: number;
  readonly column?: number;
  readonly mend?: Mend;
}

/** An edit that removes a problem. */
export interface Mend {
  /** Such as "Add z⁻¹". */
  readonly label: string;
  /** A clock on which the diagnostic's node becomes incremental. */
  readonly incremental?: string;
  /** New nodes, in order, on the wire into the diagnostic's node and port. */
  readonly insert: readonly { readonly op: string; readonly scope?: string; readonly clock?: string }[];
}

/** One line that names the place and then the cause. */
export function describeDiagnostic({ message, node, parameter, tick, line, column }: Diagnostic): string {
  const place = [
    line !== undefined && `line ${line}`,
    column !== undefined && `column ${column}`,
    tick !== undefined && `tick ${tick}`,
    node !== undefined && `node "${node}"`,
    parameter,
  ].filter(Boolean);
  return place.length > 0 ? `${place.join(', ')}: ${message}` : message;
}

/** What the engine throws for a fault in a user's file, circuit or data. */
export class CircuitError extends Error {
  override name = 'CircuitError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(describeDiagnostic).join('\n'));
  }

  static of(problem: Omit<Diagnostic, 'severity'>): CircuitError {
    return new CircuitError([{ severity: 'error', ...problem }]);
  }
}
