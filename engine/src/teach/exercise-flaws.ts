/** Whether answers to an exercise can be judged. */
import type { Circuit } from '../circuit/document.js';
import type { Flaw } from '../circuit/schema.js';
import { operators } from '../operators/index.js';
import { INCREMENTAL_MARK, type Exercise } from './format.js';
import { insist, Review } from './review.js';
import { roleOf } from './roles.js';

export function exerciseFlaws(exercise: Exercise): Flaw[] {
  const { circuit } = exercise;
  const [name, model] =
    exercise.kind === 'predict' ? ['circuit', circuit] : ['reference', exercise.reference];
  const review = new Review({ circuit, [name]: model });
  if (!review.runs([name], model)) return review.flaws;
  for (const field of ['text', 'hints', 'reveal'] as const) review.prose([field], exercise[field], model);
  if (exercise.kind === 'predict') {
    const { wire } = exercise;
    review.at(['circuit', 'ticks'], () => insist(circuit.ticks?.length, 'There is no tick to predict'));
    review.at(['wire'], () =>
      circuit.ticks?.forEach((_, tick) => review.of(circuit).valueAt({ wire, time: [tick] })),
    );
    return review.flaws;
  }
  exercise.allowed?.forEach((op, i) =>
    review.at(['allowed', i], () =>
      insist(operators.has(op) || op === INCREMENTAL_MARK, `There is no operator "${op}"`),
    ),
  );
  const ends = ({ nodes }: Circuit, role: string): string =>
    JSON.stringify(nodes.flatMap((node) => (roleOf(node) === role ? [node.id] : [])).sort());
  review.at(['reference'], () => insist(ends(model, 'output') !== '[]', 'It has no output to compare'));
  for (const [role, what] of Object.entries({ entry: 'sources', output: 'outputs' })) {
    const wanted = ends(model, role);
    review.at(['circuit'], () =>
      insist(ends(circuit, role) === wanted, `Its ${what} must be the reference’s: ${wanted}`),
    );
  }
  return review.flaws;
}
