import { withoutScript, type Circuit } from '@deltaboard/engine';
import { wrap, type Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { fileOf, pack } from '../bulk/packing.js';
import { reasonOf } from '../bulk/reason.js';
import type { Order, Outcome, Write } from './export.worker.js';

/** What to export. It is done again whenever it is a new object. */
export interface Job {
  readonly circuit: Circuit;
  readonly order: Order;
}

const NEEDS_TICKS: readonly Order['kind'][] = ['ticks', 'csv', 'changes'];

interface Exporter {
  readonly worker: Worker;
  readonly write: Remote<Write>;
}

/** One that has finished its job takes the next. One that has not is ended. */
let idle: Exporter | undefined;

function takeExporter(): Exporter {
  const worker =
    idle?.worker ?? new Worker(new URL('./export.worker.ts', import.meta.url), { type: 'module' });
  const exporter = idle ?? { worker, write: wrap<Write>(worker) };
  idle = undefined;
  return exporter;
}

export function releaseWorker(): void {
  idle?.worker.terminate();
  idle = undefined;
}

/** Nothing while the job is being done. */
export function useExport(job: Job | undefined): Outcome | undefined {
  const [done, setDone] = useState<{ readonly job: Job; readonly outcome: Outcome }>();
  useEffect(() => {
    if (!job) return undefined;
    const { circuit, order } = job;
    let busy: Exporter | undefined = takeExporter();
    const fail = (message: string): void =>
      setDone({ job, outcome: { problems: [{ severity: 'error', message }] } });
    busy.worker.onerror = ({ message }) => fail(message || 'The exporter could not be loaded.');
    const ticks = NEEDS_TICKS.includes(order.kind) ? circuit.ticks : undefined;
    busy.write(fileOf(pack({ ...withoutScript(circuit), ticks })), order).then(
      (outcome) => {
        [idle, busy] = [busy, undefined];
        setDone({ job, outcome });
      },
      (error: unknown) => fail(reasonOf(error)),
    );
    return () => busy?.worker.terminate();
  }, [job]);
  return done && done.job === job ? done.outcome : undefined;
}
