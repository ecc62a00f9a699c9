import { groupByName } from '../signature.js';
import type { Aggregate } from './definition.js';
import { ORDERED } from './ordered.js';
import { STATISTICS } from './statistics.js';
import { SUMS } from './sums.js';

export const AGGREGATES: readonly Aggregate[] = [...SUMS, ...STATISTICS, ...ORDERED];

const BY_NAME = groupByName(AGGREGATES);

export const AGGREGATE_NAMES: readonly string[] = [...BY_NAME.keys()].sort();

export function aggregatesNamed(name: string): readonly Aggregate[] {
  return BY_NAME.get(name) ?? [];
}
