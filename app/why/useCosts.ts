import { circuitOf, type Circuit } from '@deltaboard/engine';
import { useEffect, useRef, useState } from 'react';
import type { CostReport, CostRequest } from './cost.worker.js';

/** So that dragging the slider does not start a worker for each size that it passes. */
const SETTLE_MILLISECONDS = 120;

/** The latest word on the costs at a size. Until there is one, the previous size's stays. */
export function useCosts(
  { nodes, ticks }: Circuit,
  factor: number,
  other?: Circuit['nodes'],
): CostReport | undefined {
  const [report, setReport] = useState<CostReport>();
  const idle = useRef<Worker>(undefined);
  useEffect(() => () => idle.current?.terminate(), []);
  useEffect(() => {
    let busy: Worker | undefined;
    const timer = setTimeout(() => {
      busy = idle.current ?? new Worker(new URL('./cost.worker.ts', import.meta.url), { type: 'module' });
      idle.current = undefined;
      busy.onmessage = ({ data }: MessageEvent<CostReport>) => {
        if (data.isDone) [idle.current, busy] = [busy, undefined];
        setReport(data);
      };
      busy.onerror = (event) => {
        event.preventDefault();
        const failure = `The engine stopped: ${event.message || 'it could not be loaded'}`;
        setReport((last) => ({ factor, rows: last?.rows ?? 0, ticks: [], isDone: true, failure }));
      };
      busy.postMessage({ circuit: { ...circuitOf(nodes), ticks }, factor, other } satisfies CostRequest);
    }, SETTLE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      busy?.terminate();
    };
  }, [nodes, ticks, factor, other]);
  return report;
}
