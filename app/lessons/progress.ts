/** How far the learner has got in each lesson and exercise. Each has its own record, so tabs do not undo each other. */
import { parseCircuit, type Answer } from '@deltaboard/engine';
import { readPreference, writePreference } from '../shell/preferences.js';

export interface Progress {
  /** The step of a lesson that was last on view. */
  readonly step: number;
  /** The steps whose tasks are done. */
  readonly solved: readonly number[];
  readonly isDone: boolean;
}

/** Where the browser refuses storage, this is all there is. */
const inThisTab = new Map<string, unknown>();

function read(name: string): unknown {
  return inThisTab.get(name) ?? readPreference(name);
}

function write(name: string, value: unknown): void {
  inThisTab.set(name, value);
  writePreference(name, value);
}

export function progressIn(key: string): Progress {
  const { step, solved, isDone } = Object(read(`progress-${key}`)) as Partial<Progress>;
  return {
    step: Number.isInteger(step) ? Math.max(0, step!) : 0,
    solved: Array.isArray(solved) ? solved : [],
    isDone: isDone === true,
  };
}

export function noteProgress(key: string, change: Partial<Progress>): Progress {
  const progress = { ...progressIn(key), ...change };
  write(`progress-${key}`, progress);
  return progress;
}

export function draftOf(key: string): Answer | undefined {
  try {
    return parseCircuit(JSON.stringify(read(`draft-${key}`) ?? null));
  } catch {
    return undefined;
  }
}

export function keepDraft(key: string, answer: Answer): void {
  write(`draft-${key}`, answer);
}
