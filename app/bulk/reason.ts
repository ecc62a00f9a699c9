import { CircuitError, describeDiagnostic } from '@deltaboard/engine';

const MOST_REASONS = 3;

/** Why something could not be read, in a few lines. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof CircuitError)) return error instanceof Error ? error.message : String(error);
  const { diagnostics } = error;
  const more = diagnostics.length > MOST_REASONS ? [`and ${diagnostics.length - MOST_REASONS} more`] : [];
  return [...diagnostics.slice(0, MOST_REASONS).map(describeDiagnostic), ...more].join('\n');
}
