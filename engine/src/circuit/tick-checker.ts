/**
 * Finds the first tick that a document cannot run past: one that cannot be read, or that a table would refuse. The
 * tables stay as the last check left them, so checking an edited document costs only the ticks from the edit on.
 */
import { difference, ZERO, type Collection } from '../algebra/zset.js';
import { CircuitError, type Diagnostic } from './diagnostic.js';
import { isSameTick, type Entries } from './document.js';
import { blame, EntriesReader, type Source } from './entries.js';

interface Guard {
  readonly id: string;
  readonly admit: (entry: Collection) => void;
}

export class TickChecker {
  private readonly reader: EntriesReader;
  private guards: readonly Guard[] = [];
  private admitted: Entries[] = [];
  /** The tick after those admitted, if it was refused. */
  private refused: { readonly entries: Entries; readonly problem: Diagnostic } | undefined;

  constructor(private readonly nodes: readonly Source[]) {
    this.reader = new EntriesReader(nodes);
  }

  check(ticks: readonly Entries[]): Diagnostic | undefined {
    const { admitted, refused } = this;
    const edited = admitted.findIndex((entries, tick) => !isSameTick(entries, ticks[tick]));
    if (edited < 0 && refused && isSameTick(refused.entries, ticks[admitted.length])) return refused.problem;
    this.goBackTo(edited < 0 ? admitted.length : edited);
    try {
      while (this.admitted.length < ticks.length) this.admit(ticks[this.admitted.length]!);
    } catch (error) {
      if (!(error instanceof CircuitError)) throw error;
      this.refused = { entries: ticks[this.admitted.length]!, problem: error.diagnostics[0]! };
    } finally {
      this.reader.release();
    }
    return this.refused?.problem;
  }

  private goBackTo(tick: number): void {
    this.refused = undefined;
    if (tick === 0) {
      this.admitted = [];
      this.guards = this.nodes.flatMap(({ id, behaviour }) =>
        behaviour.guard ? [{ id, admit: behaviour.guard() }] : [],
      );
    }
    while (this.admitted.length > tick) {
      this.reader.read(this.admitted.pop()!, this.admitted.length);
      this.retract(this.guards);
    }
  }

  /** All of a tick or none of it. */
  private admit(entries: Entries): void {
    const tick = this.admitted.length;
    this.reader.read(entries, tick);
    for (const [i, { id, admit }] of this.guards.entries()) {
      const entry = this.entryOf(id);
      try {
        if (entry) admit(entry);
      } catch (error) {
        this.retract(this.guards.slice(0, i));
        throw blame(error, id, tick);
      }
    }
    this.admitted.push(entries);
  }

  /** Takes the tick last read out of these tables. They held the result before, so none refuses. */
  private retract(guards: readonly Guard[]): void {
    for (const { id, admit } of guards) {
      const entry = this.entryOf(id);
      if (entry) admit(difference(ZERO, entry.toZSet()));
    }
  }

  private entryOf(id: string): Collection | undefined {
    return this.reader.of(id)!.value as Collection | undefined;
  }
}

export function checkTicks(nodes: readonly Source[], ticks: readonly Entries[]): Diagnostic | undefined {
  return new TickChecker(nodes).check(ticks);
}
