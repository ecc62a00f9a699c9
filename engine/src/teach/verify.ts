/** Whether a lesson or an exercise tells the truth: its circuits run, and each value in it is the engine's. */
import { DataError } from '../algebra/errors.js';
import { wireWriter } from '../algebra/wire-type.js';
import { analyze } from '../circuit/analysis.js';
import { isError } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import { own, type Circuit } from '../circuit/document.js';
import type { Flaw, Path } from '../circuit/schema.js';
import { operators } from '../operators/index.js';
import { derive } from '../rewrite/derivation.js';
import { Facts, requireSpot } from './facts.js';
import { parseMaterial, refusal } from './file.js';
import {
  INCREMENTAL_MARK,
  LESSON_FORMAT,
  type Exercise,
  type Lesson,
  type LessonStep,
  type Material,
  type Task,
} from './format.js';
import { readNotation } from './notation.js';
import { phrasesOf } from './prose.js';

type Enter = Extract<Task, { kind: 'enter' }>;

/** The circuit with the task's answer as the source's entry, at the tick of the task's wire. */
export function withAnswerEntered(circuit: Circuit, { wire, source, answer }: Enter): Circuit {
  const [tick] = requireSpot(wire).time;
  const type = new Facts(circuit).typeOf(source);
  const entry = wireWriter(type, true)(readNotation(answer, type));
  const length = Math.max(tick + 1, circuit.ticks?.length ?? 0);
  const ticks = Array.from({ length }, (_, t) => ({
    ...circuit.ticks?.[t],
    ...(t === tick && { [source]: entry }),
  }));
  return { ...circuit, ticks };
}

function insist(holds: unknown, complaint: string): asserts holds {
  if (!holds) throw new DataError(complaint);
}

class Review {
  readonly flaws: Flaw[] = [];
  private readonly facts = new Map<Circuit, Facts>();

  constructor(private readonly circuits: Readonly<Record<string, Circuit>>) {}

  /** Whatever the engine refuses during the work is a flaw of this field. Says whether there was none. */
  at(path: Path, work: () => unknown): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof DataError || error instanceof CircuitError)) throw error;
      this.flaws.push({ path, message: `is at fault: ${error.message}` });
      return false;
    }
  }

  of(circuit: Circuit): Facts {
    if (!this.facts.has(circuit)) this.facts.set(circuit, new Facts(circuit));
    return this.facts.get(circuit)!;
  }

  runs(path: Path, circuit: Circuit): boolean {
    return this.at(path, () => {
      const errors = analyze(circuit).diagnostics.filter(isError);
      if (errors.length > 0) throw new CircuitError(errors);
    });
  }

  claim(circuit: Circuit, claimed: string, reading: string): void {
    const truth = this.of(circuit).refute(claimed, reading);
    insist(truth === undefined, `It says ${claimed} for ${reading}, where the circuit gives ${truth}`);
  }

  /** A reading that ends in `of NAME` is of another of the file's circuits. */
  prose(path: Path, text: string | readonly string[] | undefined, circuit: Circuit): void {
    if (typeof text !== 'string') return text?.forEach((part, i) => this.prose([...path, i], part, circuit));
    for (const phrase of phrasesOf(text)) {
      if (phrase.kind !== 'claim') continue;
      const [, reading = phrase.reading, name] = /^(.*\d) of (.+)$/.exec(phrase.reading) ?? [];
      this.at(path, () => this.claim(name ? this.named(name) : circuit, phrase.text, reading));
    }
  }

  named(name: string): Circuit {
    const circuit = own(this.circuits, name);
    insist(circuit, `There is no circuit called "${name}"`);
    return circuit;
  }
}

function reviewTask(review: Review, path: Path, { tick }: LessonStep, task: Task, circuit: Circuit): void {
  const field = (name: string, work: () => unknown): boolean => review.at([...path, name], work);
  review.prose([...path, 'prompt'], task.prompt, circuit);
  if ('otherwise' in task) review.prose([...path, 'otherwise'], task.otherwise, circuit);
  if (task.kind === 'step') {
    field('tick', () => insist(task.tick > tick, `The step is already at tick ${tick}`));
  } else if (task.kind === 'derive') {
    field('rule', () => {
      const rules = new Set(derive(circuit).map(({ rule }) => rule));
      insist(rules.has(task.rule), `This circuit’s derivation has only the rules ${[...rules].join(', ')}`);
    });
  } else if (task.kind === 'enter') {
    field('goal', () => insist(review.of(circuit).refute(task.goal, task.wire), 'It holds from the start'));
    field('answer', () => review.claim(withAnswerEntered(circuit, task), task.goal, task.wire));
  } else {
    const { wire, answer, mistakes } = task;
    const isHidden = (spot: string): void => {
      review.of(circuit).valueAt(requireSpot(spot));
      insist(requireSpot(spot).time[0] > tick, `The step is at tick ${tick}, so the answer is on view`);
    };
    if (wire !== undefined && !field('wire', () => isHidden(wire))) return;
    if (wire === undefined) review.prose([...path, 'answer'], answer, circuit);
    else field('answer', () => review.claim(circuit, answer, wire));
    for (const [i, mistake] of mistakes.entries()) {
      review.prose([...path, 'mistakes', i, 'reason'], mistake.reason, circuit);
      review.at([...path, 'mistakes', i, 'answer'], () =>
        insist(
          wire ? review.of(circuit).refute(mistake.answer, wire) : mistake.answer !== answer,
          'It is right',
        ),
      );
    }
  }
}

function reviewStep(review: Review, path: Path, step: LessonStep): void {
  if (!review.at([...path, 'circuit'], () => review.named(step.circuit))) return;
  const circuit = review.named(step.circuit);
  const { task } = step;
  const requireNode = (id: string): void =>
    insist(
      circuit.nodes.some((node) => node.id === id),
      `The circuit has no node called "${id}"`,
    );
  review.at([...path, 'tick'], () => review.of(circuit).runTo(step.tick));
  review.at([...path, 'point'], () => step.point?.forEach(requireNode));
  review.at([...path, 'iterations'], () => Object.keys(step.iterations ?? {}).forEach(requireNode));
  review.prose([...path, 'text'], step.text, circuit);
  const flawsBefore = review.flaws.length;
  if (task) reviewTask(review, [...path, 'task'], step, task, circuit);
  if (review.flaws.length > flawsBefore) return;
  review.prose(
    [...path, 'reveal'],
    step.reveal,
    task?.kind === 'enter' ? withAnswerEntered(circuit, task) : circuit,
  );
}

function lessonFlaws({ circuits, steps }: Lesson): Flaw[] {
  const review = new Review(circuits);
  for (const [name, circuit] of Object.entries(circuits)) review.runs(['circuits', name], circuit);
  if (review.flaws.length === 0) steps.forEach((step, i) => reviewStep(review, ['steps', i], step));
  return review.flaws;
}

function exerciseFlaws(exercise: Exercise): Flaw[] {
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
    JSON.stringify(nodes.flatMap(({ id, op }) => (operators.get(op)?.role === role ? [id] : [])).sort());
  review.at(['reference'], () => insist(ends(model, 'output') !== '[]', 'It has no output to compare'));
  for (const [role, what] of Object.entries({ entry: 'sources', output: 'outputs' })) {
    const wanted = ends(model, role);
    review.at(['circuit'], () =>
      insist(ends(circuit, role) === wanted, `Its ${what} must be the reference’s: ${wanted}`),
    );
  }
  return review.flaws;
}

export function flawsIn(material: Material): Flaw[] {
  return material.format === LESSON_FORMAT ? lessonFlaws(material) : exerciseFlaws(material);
}

/** A lesson or an exercise that is well shaped and true. */
export function readMaterial(text: string): Material {
  const material = parseMaterial(text);
  const flaws = flawsIn(material);
  if (flaws.length > 0) throw refusal(text, flaws);
  return material;
}
