import { create } from 'zustand';

/** Whether the page is given over to the canvas, for a lecture. */
export const usePresenting = create<boolean>(() => false);
