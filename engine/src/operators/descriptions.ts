/**
 * The operators without their code, for whatever only draws, edits or prints circuits. The page's build replaces
 * this module with its value as plain data, so that the page loads no kernel, checker or function catalog.
 */
import { operators } from './index.js';
import type { OperatorDescription } from './operator.js';

export const descriptions: ReadonlyMap<string, OperatorDescription> = operators;
