import { shownStep, useDerivation } from '../store/derivation.js';

/** A node's classes in a derivation: `touched` by the shown step, `upcoming` in the next. */
export function useStepMarks(id: string): string {
  return useDerivation((state) => {
    const step = shownStep(state);
    if (!step) return '';
    const isUpcoming = state.steps[state.index + 1]?.before.includes(id);
    return `${step.after.includes(id) ? 'touched' : ''} ${isUpcoming ? 'upcoming' : ''}`;
  });
}
