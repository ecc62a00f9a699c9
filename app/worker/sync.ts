/** Keeps the worker at the page's document and cursor, and the page's stores at the worker's reports. */
import type { Circuit, Progress } from '@deltaboard/engine';
import { receiveAnalysis, receiveFailure, showFailureAt } from '../store/analysis.js';
import { useCursor } from '../store/cursor.js';
import { focusOf, receiveDerived, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { currentProgress, noteAnswering, noteProgress, useRun } from '../store/run.js';
import { Connection, type Answer, type Question } from './connection.js';
import type { Report } from './protocol.js';
import type { Queries } from './queries.js';

/** Shorter work is not worth showing as such. */
const BUSY_AFTER_MILLISECONDS = 200;
/** How long a worker may go on with a tick that nobody wants any more before it is replaced. */
const PATIENCE_MILLISECONDS = 1200;
const MOST_CRASHES_IN_A_ROW = 3;

let connection: Connection | undefined;
let revision = 0;
let requested: { document: Circuit; focus: string; tick: number; opened: number; stops: number } | undefined;
let scheduled = false;
let crashes = 0;
let busyTimer: number | undefined;
let watchdog: number | undefined;

function receive(answered: number, report: Report): void {
  // The worker says these only once, whichever request it is serving.
  if (report.kind === 'derived') return receiveDerived(report.derived);
  if (report.kind === 'analysed') return receiveAnalysis(report.analysis);
  if (report.kind === 'progress') return noteProgress(report.progress);
  if (report.kind === 'accepted') {
    clearTimeout(watchdog);
    watchdog = undefined;
    return;
  }
  noteProgress(undefined);
  if (answered !== revision) return;
  crashes = 0;
  clearTimeout(busyTimer);
  busyTimer = undefined;
  receiveFailure(report.failure);
  showFailureAt(useCursor.getState().tick);
  useRun.setState(({ version }) => ({
    version: version + 1,
    since: report.since,
    reached: report.reached,
    pending: false,
    busy: false,
  }));
}

function disconnect(): void {
  connection?.close();
  connection = undefined;
  clearTimeout(watchdog);
  watchdog = undefined;
  noteProgress(undefined);
}

function restart(): void {
  disconnect();
  requested = undefined;
  send();
}

function recover(cause: string): void {
  const running = currentProgress();
  if (++crashes >= MOST_CRASHES_IN_A_ROW) {
    disconnect();
    crashes = 0;
    receive(revision, {
      kind: 'settled',
      since: 0,
      reached: -1,
      failure: { severity: 'error', message: `The engine stopped: ${cause}` },
    });
    return;
  }
  if (running) useCursor.setState({ tick: running.tick - 1, playing: false });
  useRun.setState({ notice: `The engine was restarted after a crash: ${cause}` });
  restart();
}

function isUnwanted(running: Progress | undefined, tick: number, edited: boolean): boolean {
  return running !== undefined && (edited || tick < running.tick);
}

function send(): void {
  const { circuit: document, identity: opened } = useDocument.getState();
  const { pending, since, reached, stops } = useRun.getState();
  const focus = focusOf(useDerivation.getState());
  const { tick } = useCursor.getState();
  const next = { document, focus: JSON.stringify(focus ?? null), tick, opened, stops };
  const edited =
    opened !== requested?.opened ||
    document.nodes !== requested.document.nodes ||
    document.ticks !== requested.document.ticks;
  const stopped = requested !== undefined && stops !== requested.stops;
  const alreadyRun = !pending && tick <= reached && (tick < 0 || tick >= since);
  const same = !edited && next.focus === requested?.focus && (tick === requested.tick || alreadyRun);
  requested = next;
  if (same && !stopped) return;

  if (stopped || isUnwanted(currentProgress(), tick, edited))
    watchdog ??= window.setTimeout(restart, PATIENCE_MILLISECONDS);
  busyTimer ??= window.setTimeout(() => useRun.setState({ busy: true }), BUSY_AFTER_MILLISECONDS);
  useRun.setState({ pending: true });
  connection ??= new Connection(receive, recover, noteAnswering);
  connection.request(document, { revision: ++revision, focus, tick });
}

/** One request for all that changes in one event. */
function schedule(): void {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    send();
  });
}

export async function ask<Name extends Question>(
  name: Name,
  ...args: Parameters<Queries[Name]>
): Promise<Answer<Name> | undefined> {
  // A request that is scheduled goes first.
  if (scheduled) await Promise.resolve();
  return connection?.ask(name, args);
}

useDocument.subscribe(schedule);
useCursor.subscribe(schedule);
useCursor.subscribe(({ tick }) => showFailureAt(tick));
useDerivation.subscribe(schedule);
useRun.subscribe(({ stops }, before) => stops !== before.stops && schedule());
schedule();
