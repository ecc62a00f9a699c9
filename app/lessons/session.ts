/** The lesson or exercise beside the canvas. This is all of the course that the first paint needs. */
import type { Material } from '@deltaboard/engine';
import { create } from 'zustand';

export interface Session<Taught extends Material = Material> {
  /** What its progress is kept under. */
  readonly key: string;
  readonly material: Taught;
}

/** In the tab's storage, so that a reload comes back to it. */
export const SESSION_KEY = 'deltaboard-session';

export const useSession = create<{ readonly session?: Session }>(() => ({}));

export function useLessonShown(): boolean {
  return useSession(({ session }) => session !== undefined);
}

type DialogName = 'course' | 'compose';

export const useCourseDialog = create<{ readonly name?: DialogName }>(() => ({}));

export function showCourseDialog(name: DialogName | undefined): void {
  useCourseDialog.setState({ name });
}
