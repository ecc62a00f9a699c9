/** What a search did, variable by variable, for whoever looks at the run. It keeps totals, and a few examples. */
import type { Row } from '../../algebra/row-map.js';
import type { Value } from '../../algebra/value.js';
import type { ZSet } from '../../algebra/zset.js';
import type { SearchPlan, Stage } from './plan.js';
import type { Query } from './query.js';

const MOST_PREFIXES = 12;
const MOST_CANDIDATES = 10;

/** A candidate's fate: it survives, or is refused by the extender or, counting on from those, the check with this number. */
export const SURVIVES = -1;

export interface Example {
  /** By variable. */
  readonly values: Row;
  /** How many extensions each extender offered. */
  readonly counts: readonly number[];
  readonly proposer: number | undefined;
  readonly candidates: { readonly value: Value; readonly fate: number }[];
  proposed: number;
}

export class StageRecord {
  prefixes = 0;
  proposed = 0;
  survived = 0;
  /** The candidates that each extender proposed. */
  readonly proposedBy: number[];
  readonly examples: Example[] = [];
  private proposer: number | undefined = undefined;
  private example: Example | undefined = undefined;

  constructor({ extenders }: Stage) {
    this.proposedBy = extenders.map(() => 0);
  }

  prefix(values: Row, counts: readonly number[], proposer: number | undefined): void {
    this.proposer = proposer;
    this.example = undefined;
    if (this.prefixes++ >= MOST_PREFIXES) return;
    this.example = { values: [...values], counts: [...counts], proposer, candidates: [], proposed: 0 };
    this.examples.push(this.example);
  }

  candidate(value: Value, fate: number): void {
    const { example, proposer } = this;
    this.proposed++;
    if (fate === SURVIVES) this.survived++;
    if (proposer !== undefined) this.proposedBy[proposer]!++;
    if (example && example.proposed++ < MOST_CANDIDATES) example.candidates.push({ value, fate });
  }
}

export interface SearchRecord {
  readonly query: Query;
  readonly plan: SearchPlan;
  readonly stages: readonly StageRecord[];
}

/** By the output that they made, so that history keeps them for just as long as it keeps that. */
export const searchRecords = new WeakMap<ZSet, readonly SearchRecord[]>();
