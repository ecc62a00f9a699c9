/** The cost chart runs apart from the circuit on the canvas, so that a large size can be given up at any time. */
import {
  costsByTick,
  describeDiagnostic,
  Growth,
  loadParser,
  type Circuit,
  type TickCosts,
} from '@deltaboard/engine';
import { diagnosticsOf } from '../worker/workshop.js';

export interface CostRequest {
  readonly circuit: Circuit;
  readonly factor: number;
}

export interface CostReport {
  readonly factor: number;
  /** How many rows each copy of the data has. */
  readonly rows: number;
  readonly ticks: readonly TickCosts[];
  readonly isDone: boolean;
  readonly failure?: string;
}

const REPORT_MILLISECONDS = 200;

const ready = loadParser();

async function measure({ circuit, factor }: CostRequest): Promise<void> {
  const ticks: TickCosts[] = [];
  let rows = 0;
  const report = (isDone: boolean, failure?: string): void =>
    postMessage({ factor, rows, ticks, isDone, failure } satisfies CostReport);
  try {
    await ready;
    const growth = new Growth(circuit);
    rows = growth.rows;
    const costs = costsByTick(growth.times(factor));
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
