import { compileSql, incrementalize, start } from '../../src/library.js';
import type { Pairs } from '../data.js';
import type { Contestant, Workload } from '../workloads.js';

export function deltaboard({ data, sql }: Pick<Workload, 'data' | 'sql'>, history = false): Contestant {
  const run = start(incrementalize(compileSql(`${data.schema} CREATE VIEW v AS ${sql}`)), { history });
  return { step: (tick) => run.step(tick).v as Pairs };
}
