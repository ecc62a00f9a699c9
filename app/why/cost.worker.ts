/** The cost chart runs apart from the circuit on the canvas, so that a large size can be given up at any time. */
import {
  analyze,
  costsByTick,
  describeDiagnostic,
  Growth,
  loadParser,
  operators,
  type Circuit,
  type TickCosts,
} from '@deltaboard/engine';
import { diagnosticsOf } from '../worker/workshop.js';

export interface CostRequest {
  readonly circuit: Circuit;
  /** What to run beside it, if not its incremental form. */
  readonly other?: Circuit['nodes'];
  readonly factor: number;
}

export interface CostReport {
  readonly factor: number;
  /** How many rows each copy of the data has. */
  readonly rows: number;
  readonly ticks: readonly TickCosts[];
  /** The circuit's own outputs are changes. */
  readonly isOnChanges?: boolean;
  readonly isDone: boolean;
  readonly failure?: string;
}

const REPORT_MILLISECONDS = 200;

const ready = loadParser();

function emitsChanges(circuit: Circuit): boolean {
  const { nodes } = analyze(circuit, { ticks: false });
  const outputs = circuit.nodes.filter(({ op }) => operators.get(op)?.role === 'output');
  return outputs.length > 0 && outputs.every(({ id }) => nodes.get(id)?.labels[0] === 'changes');
}

async function measure({ circuit, factor, other }: CostRequest): Promise<void> {
  const ticks: TickCosts[] = [];
  let facts: Pick<CostReport, 'rows' | 'isOnChanges'> = { rows: 0 };
  const report = (isDone: boolean, failure?: string): void =>
    postMessage({ factor, ...facts, ticks, isDone, failure } satisfies CostReport);
  try {
    await ready;
    const growth = new Growth(circuit);
    facts = { rows: growth.rows, isOnChanges: emitsChanges(circuit) };
    const costs = costsByTick(growth.times(factor), other);
    let reported = performance.now();
    let next = costs.next();
    for (; !next.done; next = costs.next()) {
      ticks.push(next.value);
      if (performance.now() - reported < REPORT_MILLISECONDS) continue;
      report(false);
      reported = performance.now();
    }
    report(true, next.value && describeDiagnostic(next.value));
  } catch (error) {
    report(true, describeDiagnostic(diagnosticsOf(error)[0]!));
  }
}

addEventListener('message', ({ data }: MessageEvent<CostRequest>) => void measure(data));
