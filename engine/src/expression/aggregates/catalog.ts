import { groupByName } from '../signature.js';
import type { Aggregate } from './definition.js';
import { ORDERED } from './ordered.js';
import { STATISTICS } from './statistics.js';
import { SUMS } from './sums.js';

const BY_NAME = groupByName([...SUMS, ...STATISTICS, ...ORDERED]);

export const AGGREGATE_NAMES: readonly string[] = [...BY_NAME.keys()].sort();

export function aggregatesNamed(name: string): readonly Aggregate[] {
  return BY_NAME.get(name) ?? [];
}
