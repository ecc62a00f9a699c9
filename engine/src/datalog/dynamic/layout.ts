import type { Position } from '../../circuit/document.js';

export const LAYOUT: Readonly<Record<string, Position>> = {};
