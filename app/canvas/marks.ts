import { useState } from 'react';
import { shownStep, useDerivation } from '../store/derivation.js';
import { useScene } from './scene.js';

/** The class of something that appears while nodes glide, and waits for them to make room. */
export function useArriving(): string {
  return useState(() => (useScene.getState().glides ? 'arriving' : ''))[0];
}

/** A node's classes in a derivation: `touched` by the shown step, `upcoming` in the next. */
export function useStepMarks(id: string): string {
  return useDerivation((state) => {
    const step = shownStep(state);
    if (!step) return '';
    const isUpcoming = state.steps[state.index + 1]?.before.includes(id);
    return `${step.after.includes(id) ? 'touched' : ''} ${isUpcoming ? 'upcoming' : ''}`;
  });
}
