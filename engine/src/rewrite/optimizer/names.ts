/** Each optimization's rule and title, in the order in which they are applied. The page reads this without their code. */
export const OPTIMIZATIONS = {
  'constant-folding': 'Fold constants',
  'filter-pushdown': 'Push filters down',
  'column-pruning': 'Drop unused columns',
  'common-subcircuits': 'Merge equal subcircuits',
  'shared-index': 'Share indexes',
  'delta-join': 'Delta joins',
} as const;

export type OptimizationName = keyof typeof OPTIMIZATIONS;
