/** Reads a stored table for a filter, skipping each part in which the condition can be neither true nor an error. */
import { Terms } from '../../algebra/terms.js';
import type { Collection } from '../../algebra/zset.js';
import { columnsOf, type Expr } from '../../expression/index.js';
import { interpreter } from '../../expression/ranges/interpret.js';
import { holds, type Range } from '../../expression/ranges/range.js';
import { Parts } from '../../trace/parts.js';
import { View } from '../../trace/view.js';
import type { Kernel, Note, Site } from './kernel.js';

export interface PartVerdict {
  readonly rows: number;
  readonly verdict: 'skipped' | 'may match' | 'may fail';
  /** For each column that the condition reads. */
  readonly statistics: readonly { readonly column: number; readonly range: Range; readonly nulls: number }[];
}

export class Scan implements Note {
  constructor(readonly parts: readonly PartVerdict[]) {}

  get size(): number {
    return this.parts.length;
  }
}

/** Gives the rows of the parts that were read, which have yet to be filtered. */
export function scanner(condition: Expr): (table: View) => [rows: Collection, scan: Scan] {
  const interpret = interpreter(condition);
  const columns = [...new Set(columnsOf(condition).map(({ index }) => index))];
  return ({ trace, time, delayed }) => {
    const parts = Parts.of(trace);
    const found = new Terms();
    const verdicts = parts.all.flatMap(({ rows, counted, columns: all }, number): PartVerdict[] => {
      if (rows === 0) return [];
      const ranges: Range[] = [];
      const statistics = columns.map((column) => ({
        column,
        range: (ranges[column] = all[column]!.rangeAmong(counted)),
        nulls: all[column]!.nullsAmong(counted),
      }));
      const outcome = interpret(ranges);
      const verdict = outcome.mayFail ? 'may fail' : holds(outcome, true) ? 'may match' : 'skipped';
      if (verdict !== 'skipped')
        parts.read(number, (line, row) => found.add(row, trace.weightAt(line, time, delayed)));
      return [{ rows, verdict, statistics }];
    });
    trace.meter.rows += found.bound;
    return [found.finish(true), new Scan(verdicts)];
  };
}

/** Puts a scan before a filter's kernel, where that reads a table outside any loop. A table of one part is just read. */
export function scanning(condition: Expr, filter: Kernel, site: Site): Kernel {
  const table = site.depth === 0 ? site.producer()?.shows?.trace : undefined;
  if (!table) return filter;
  const parts = Parts.of(table);
  const scan = scanner(condition);
  const kernel: Kernel = {
    step(inputs, now) {
      const [input] = inputs;
      const [rows, note] = input instanceof View && parts.all.length > 1 ? scan(input) : [input!];
      kernel.note = note;
      return filter.step([rows], now);
    },
  };
  return kernel;
}
