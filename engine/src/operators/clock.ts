import type { Parameter } from './operator.js';

export const CLOCK: Parameter = {
  name: 'clock',
  label: 'Clock',
  kind: 'clock',
  optional: true,
  help: 'The tick, or an enclosing scope. By default the innermost one.',
};
