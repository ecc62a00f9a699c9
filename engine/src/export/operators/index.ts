import { aggregate } from './aggregate.js';
import { JOIN_WRITERS } from './joins.js';
import { ROW_WRITERS } from './rows.js';
import { SET_WRITERS } from './sets.js';
import type { Writer } from './site.js';
import { topk } from './topk.js';
import { window } from './window.js';

/** An operator that is not here is exported through its `parts`. */
export const WRITERS: ReadonlyMap<string, Writer> = new Map(
  Object.entries({ ...ROW_WRITERS, ...JOIN_WRITERS, ...SET_WRITERS, aggregate, topk, window }),
);
