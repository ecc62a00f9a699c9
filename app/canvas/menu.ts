import { create } from 'zustand';
import type { Point } from '../../drawing/geometry.js';

/** Where in the window the canvas's menu is open. */
export const useMenu = create<{ readonly at?: Point }>(() => ({}));
