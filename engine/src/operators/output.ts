import { pointwise } from './kernels/kernel.js';
import type { Operator } from './operator.js';

export const output: Operator = {
  op: 'output',
  name: 'Output',
  glyph: '◉',
  family: 'Data',
  help: 'A result of the circuit, reported under this node’s id. In a scope it reports the whole row of iterations.',
  equation: String.raw`\mathrm{output}[t] = s[t]`,
  ports: ['s'],
  parameters: [],
  algebra: 'linear',
  role: 'output',
  keepsType: true,
  nonNegative: 'inputs',
  check: (_, [type]) => ({ type: type!, define: ([s]) => s!, kernel: pointwise((value) => value) }),
};
