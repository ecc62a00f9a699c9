import type { LoopWriter } from './block.js';
import { writeDeclaredViews } from './recursion/feldera.js';
import { writeMutuallyRecursive } from './recursion/materialize.js';
import { writeRecursiveQuery } from './recursion/postgres.js';
import type { Dialect } from './sql/dialect.js';
import { FELDERA } from './sql/feldera.js';
import { MATERIALIZE, POSTGRES } from './sql/postgres.js';

export type SqlDialect = 'postgres' | 'feldera' | 'materialize';

interface Target {
  readonly dialect: Dialect;
  readonly view: string;
  readonly writeLoop: LoopWriter;
}

const TARGETS: Record<SqlDialect, Target> = {
  postgres: { dialect: POSTGRES, view: 'VIEW', writeLoop: writeRecursiveQuery },
  feldera: { dialect: FELDERA, view: 'MATERIALIZED VIEW', writeLoop: writeDeclaredViews },
  materialize: { dialect: MATERIALIZE, view: 'MATERIALIZED VIEW', writeLoop: writeMutuallyRecursive },
};

export function targetOf(name: SqlDialect): Target {
  if (Object.hasOwn(TARGETS, name)) return TARGETS[name];
  const known = Object.keys(TARGETS).map((each) => `"${each}"`);
  throw new RangeError(`There is no SQL dialect called ${JSON.stringify(name)}. Use ${known.join(', ')}`);
}
