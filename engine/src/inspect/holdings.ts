/**
 * What a source holds after a tick. It depends on the entries alone, so it is known even if the circuit cannot run.
 * The sum follows the document: an edit costs the ticks from the edited one on, not the rows held.
 */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import { wireReader, type WireType } from '../algebra/wire-type.js';
import { ZERO, ZSet } from '../algebra/zset.js';
import { analyze } from '../circuit/analysis.js';
import { circuitOf, own, type Circuit } from '../circuit/document.js';
import { Ledger } from './ledger.js';
import { matching, pageOf } from './shown.js';
import type { Page, Rows } from './views.js';

/** The rows of a sum of entries that match one search. */
class Sum {
  readonly ledger = new Ledger(-1, new ZSet());
  private summed: readonly (Json | undefined)[] = [];

  constructor(
    readonly type: WireType,
    private readonly search: string,
  ) {}

  follow(entries: readonly (Json | undefined)[]): void {
    const { ledger, summed, type, search } = this;
    const read = wireReader(type);
    const changesOf = (list: typeof entries) => (tick: number) =>
      list[tick] === undefined ? ZERO : matching(read(list[tick]).toZSet(), type, search);
    let shared = 0;
    while (shared < Math.min(summed.length, entries.length) && summed[shared] === entries[shared]) shared++;
    ledger.moveTo(shared - 1, changesOf(summed)).moveTo(entries.length - 1, changesOf(entries));
    this.summed = entries;
  }
}

export class Holdings {
  private subject = '';
  /** That of all the rows, and that of the latest search. */
  private readonly sums = new Map<string, Sum>();

  /** Undefined where the columns or an entry cannot be read. */
  rows(document: Circuit, source: string, tick: number, page: Page): Rows | undefined {
    const { search = '' } = page;
    const sum = this.sumFor(source, document.nodes.find(({ id }) => id === source)?.columns, search);
    if (!sum) return undefined;
    try {
      sum.follow((document.ticks ?? []).slice(0, tick + 1).map((entries) => own(entries, source)));
    } catch (error) {
      this.sums.delete(search);
      if (error instanceof DataError) return undefined;
      throw error;
    }
    return pageOf(sum.ledger, sum.type, page);
  }

  private sumFor(source: string, columns: unknown, search: string): Sum | undefined {
    const subject = JSON.stringify([source, columns]);
    for (const known of this.sums.keys())
      if (subject !== this.subject || (known !== '' && known !== search)) this.sums.delete(known);
    this.subject = subject;
    if (!this.sums.has(search)) {
      const type = analyze(circuitOf([{ id: 'entries', op: 'input', columns }])).nodes.get('entries')?.type;
      if (type) this.sums.set(search, new Sum(type, search));
    }
    return this.sums.get(search);
  }
}
