import { earlier, type Time } from '../algebra/stream.js';
import type { Checked } from '../circuit/check.js';
import type { Origin } from './views.js';

/** The cells of a node's inputs that its own cell at `time` is computed from. An ∫ adds up `iterations` of them. */
export function originsOf(node: Checked, time: Time, iterations: number): Origin[] {
  const { operator, clock, inputs, algebra } = node;
  let [from, to]: (Time | undefined)[] = [time, time];
  if (operator.role === 'enter') from = to = time.at(-1) === 0 ? time.slice(0, -1) : undefined;
  if (operator.role === 'leave')
    [from, to] = [
      [...time, 0],
      [...time, Math.max(0, iterations - 1)],
    ];
  if (operator.memory === 'delays') from = to = earlier(time, clock);
  if (operator.memory === 'subtracts') from = earlier(time, clock) ?? time;
  if (!from || !to) return [];
  const summed = [
    ...(operator.memory === 'sums' ? [clock] : []),
    ...(algebra === 'linear' ? [] : node.incremental),
  ];
  const block = { from: from.map((index, position) => (summed.includes(position) ? 0 : index)), to };
  return [...new Set(inputs)].map(({ id }) => ({ node: id, ...block }));
}
