/**
 * Serves the page's latest request. Runs are published only once they have reached the cursor, so until then the
 * page reads the previous ones and never sees a half-run circuit.
 */
import type { Analysis, Circuit, Diagnostic, Progress, Simulation } from '@deltaboard/engine';
import type { Pair } from './comparison.js';
import { PatchReader } from './patches.js';
import type { Derived, Listener, Report, Request } from './protocol.js';
import { diagnosticsOf, Workshop } from './workshop.js';

const SLICE_MILLISECONDS = 25;

export interface Runs {
  /** The circuit on the canvas. */
  readonly shown?: Simulation;
  /** During a derivation: the document, and the step that it is compared with. */
  readonly pair?: Pair;
}

/** The request being run. One that only moves the cursor further takes it over, and the tick in progress goes on. */
interface Job {
  request: Request;
}

function continues(before: Request, { patch, focus, tick }: Request): boolean {
  const sameFocus = (['shown', 'compared', 'hand', 'optimize'] as const).every(
    (part) => JSON.stringify(focus?.[part]) === JSON.stringify(before.focus?.[part]),
  );
  return !patch.nodes && !patch.ticks && sameFocus && !focus?.awaitsSteps && tick >= before.tick;
}

/** Lets waiting messages in. */
function breathe(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

export class Host {
  runs: Runs = {};
  private readonly reader = new PatchReader();
  private readonly workshop = new Workshop();
  private revision = -1;
  private job: Job | undefined;
  private queue: Promise<unknown>;
  private sent: { derived?: Derived; analysis?: Analysis; tickProblems?: readonly Diagnostic[] } = {};

  constructor(
    private readonly listener: Listener,
    private readonly ready: Promise<unknown>,
  ) {
    this.queue = ready.catch(() => undefined);
  }

  get document(): Circuit {
    return this.reader.circuit;
  }

  /** Resolves when the request has settled or a later one has taken its place. */
  async request(request: Request): Promise<void> {
    const { job } = this;
    const takesOver = job?.request.revision === this.revision && continues(job.request, request);
    this.revision = request.revision;
    this.reader.read(request.patch);
    if (request.patch.nodes) this.workshop.forgetSimulations();
    this.report(request, { kind: 'accepted' });
    if (takesOver) job.request = request;
    // One at a time: an abandoned tick must be undone before its simulation is used again.
    else this.queue = this.queue.then(() => this.serve({ request }));
    await this.queue;
  }

  private report({ revision }: Request, report: Report): void {
    this.listener(revision, report);
  }

  private async serve(job: Job): Promise<void> {
    try {
      await this.ready;
      if (job.request.revision !== this.revision) return;
      this.job = job;
      const runs = this.prepare(job.request);
      const simulations = new Set([runs.shown, runs.pair?.original, runs.pair?.step].filter((run) => !!run));
      if (!(await this.advance([...simulations], job))) return;
      this.runs = runs;
      const { ticks = 0, failure } = runs.shown ?? {};
      const since = Math.max(0, ...[...simulations].map((run) => run.since));
      this.report(job.request, { kind: 'settled', since, reached: failure ? ticks : ticks - 1, failure });
    } catch (error) {
      this.runs = {};
      this.workshop.forgetSimulations();
      this.report(job.request, { kind: 'settled', since: 0, reached: -1, failure: diagnosticsOf(error)[0] });
    } finally {
      this.job = undefined;
    }
  }

  /** Tells the page what it does not yet know of the circuit, and picks the simulations to run. */
  private prepare(request: Request): Runs {
    const { workshop, document, sent } = this;
    const { focus } = request;
    const derived = focus && workshop.derivation(document.nodes, focus.hand, focus.optimize);
    if (derived && (focus.awaitsSteps || derived !== sent.derived))
      this.report(request, { kind: 'derived', derived });

    const steps = derived?.steps ?? [];
    const nodesAt = (index = 0): Circuit['nodes'] =>
      index === 0 ? document.nodes : ((steps[index] ?? steps.at(-1))?.circuit.nodes ?? document.nodes);
    const analysis = workshop.analysis(nodesAt(focus?.shown));
    const tickProblems = workshop.tickProblems(document);
    if (analysis !== sent.analysis || tickProblems !== sent.tickProblems) {
      const diagnostics = [...analysis.diagnostics, ...tickProblems];
      this.report(request, { kind: 'analysed', analysis: { ...analysis, diagnostics } });
    }
    this.sent = { derived, analysis, tickProblems };

    const shown = workshop.simulation(nodesAt(focus?.shown), document.ticks, request.tick);
    const compared = focus && (steps[focus.compared] ?? steps.at(-1));
    if (!compared) return { shown };
    const original = workshop.simulation(document.nodes, document.ticks, request.tick);
    const step = workshop.simulation(nodesAt(focus.compared), document.ticks, request.tick);
    const analyses = [workshop.analysis(document.nodes), workshop.analysis(nodesAt(focus.compared))] as const;
    return { shown, pair: original && step && { original, step, outputs: compared.outputs, analyses } };
  }

  /** Runs the simulations abreast. False if a later request came first. */
  private async advance(simulations: readonly Simulation[], job: Job): Promise<boolean> {
    let sliceEnd = performance.now() + SLICE_MILLISECONDS;
    for (;;) {
      const behind = simulations.filter(({ ticks, failure }) => ticks <= job.request.tick && !failure);
      if (behind.length === 0) return true;
      const simulation = behind.reduce((a, b) => (b.ticks < a.ticks ? b : a));
      const work = simulation.runTo(simulation.ticks);
      let progress: Progress = { tick: simulation.ticks, iterations: [], touched: 0 };
      // Said before the tick starts, so that the page knows where to come back to should it never yield.
      this.report(job.request, { kind: 'progress', progress });
      for (let done = false; !done;) {
        const next = work.next();
        done = next.done ?? false;
        progress = next.value ?? progress;
        if (performance.now() < sliceEnd) continue;
        this.report(job.request, { kind: 'progress', progress });
        await breathe();
        if (job.request.revision !== this.revision) {
          work.return();
          return false;
        }
        sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
    }
  }
}
