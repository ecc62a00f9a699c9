/** What crosses between the page, which holds the document and the cursor, and the worker, which holds the data. */
import type {
  Analysis,
  Choice,
  CircuitNode,
  Diagnostic,
  Json,
  OptimizationName,
  Progress,
  Step,
} from '@deltaboard/engine';

/** A source's entry in one tick. Its value travels once; from then on its number stands for it. */
export interface SentEntry {
  readonly source: string;
  readonly number: number;
  readonly value?: Json;
  /** In place of a large value. A piece's text travels once, too. */
  readonly pieces?: readonly { readonly id: string; readonly text?: string }[];
}

/** The parts of the document that differ from what the worker already has. */
export interface Patch {
  readonly nodes?: readonly CircuitNode[];
  readonly ticks?: readonly (readonly SentEntry[])[];
}

/** A derivation that is guided up to one step, and goes on by the laws that the user chose. */
export interface Hand {
  readonly from: number;
  readonly choices: readonly Choice[];
}

/** Which steps of the derivation to run beside the document. */
export interface Focus {
  /** The step on the canvas, unless the document is. */
  readonly shown?: number;
  readonly compared: number;
  /** The page does not have the steps, whatever it was sent before. */
  readonly awaitsSteps: boolean;
  readonly hand?: Hand;
  readonly optimize?: readonly OptimizationName[];
}

export interface Request {
  /** Counts up. Work on a request is abandoned, and its reports are ignored, once there is a later one. */
  readonly revision: number;
  readonly patch: Patch;
  readonly focus?: Focus;
  readonly tick: number;
}

/** The steps' circuits come without ticks or layout, which are the document's. */
export interface Derived {
  readonly steps: readonly Step[];
  /** Why there are no steps. */
  readonly obstacles: readonly Diagnostic[];
}

export type Report =
  | { readonly kind: 'accepted' }
  | { readonly kind: 'derived'; readonly derived: Derived }
  | { readonly kind: 'analysed'; readonly analysis: Analysis }
  | { readonly kind: 'progress'; readonly progress: Progress }
  /** The ticks from `since` to `reached` can be read; where there is a failure, the last is the one that failed. */
  | {
      readonly kind: 'settled';
      readonly since: number;
      readonly reached: number;
      readonly failure?: Diagnostic;
    };

export type Listener = (revision: number, report: Report) => void;
