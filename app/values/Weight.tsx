import type { ReactElement } from 'react';
import { formatWeight } from './format.js';
import './values.css';

export function toneOf(weight: number): 'gain' | 'loss' | 'zero' {
  if (weight === 0) return 'zero';
  return weight > 0 ? 'gain' : 'loss';
}

/** Always with its sign. A `plain` weight is a fact rather than a change, and has no colour. */
export function Weight({ value, plain }: { readonly value: number; readonly plain?: boolean }): ReactElement {
  return <span className={`weight ${plain && value !== 0 ? '' : toneOf(value)}`}>{formatWeight(value)}</span>;
}
