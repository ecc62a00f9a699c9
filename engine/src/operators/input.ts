/** input[t] = this tick's entry, as written. In a scope an entry lists one value an iteration, and zeros follow. */
import type { Time } from '../algebra/stream.js';
import { ZERO, type Collection } from '../algebra/zset.js';
import type { Sheet } from '../trace/sheet.js';
import { NO_MEMORY } from './kernels/kernel.js';
import type { Operator } from './operator.js';

/** The part of an entry at the iterations of `time`, where one was written. */
export function entryAt(entry: Sheet<Collection> | undefined, time: Time): Sheet<Collection> | undefined {
  let part = entry;
  for (let clock = 1; clock < time.length; clock++)
    part = (part as Sheet<Collection>[] | undefined)?.[time[clock]!];
  return part;
}

export const input: Operator = {
  op: 'input',
  name: 'Input',
  glyph: '▷',
  family: 'Data',
  help: 'A stream written tick by tick: integers, or rows with any weights. Nothing is remembered from one tick to the next.',
  equation: String.raw`\mathrm{input}[t] = \mathrm{entry}[t]`,
  ports: [],
  parameters: [
    {
      name: 'columns',
      label: 'Columns',
      kind: 'columns',
      optional: true,
      help: 'Without columns it carries integers.',
    },
  ],
  algebra: 'source',
  role: 'entry',
  label: 'changes',
  check: (node) => ({
    type: node.declaredType(),
    define: (_, { entries }) => entries,
    kernel: (site) => ({
      step: (_, now) => (entryAt(site.entry(), now.time) as Collection | undefined) ?? ZERO,
      memories: [{ ...NO_MEMORY, isSettled: (now) => entryAt(site.entry(), now.time) === undefined }],
    }),
  }),
};
