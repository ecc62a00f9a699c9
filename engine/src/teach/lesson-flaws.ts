/** Whether a lesson can be taken: each step can be set up, each task done, and no answer is on view before it is asked. */
import { wireWriter } from '../algebra/wire-type.js';
import type { Circuit } from '../circuit/document.js';
import type { Flaw, Path } from '../circuit/schema.js';
import { derive } from '../rewrite/derivation.js';
import { NEW_CONNECTION, SqlServer } from '../sql/index.js';
import { Facts, requireSpot } from './facts.js';
import type { Lesson, LessonStep, Task } from './format.js';
import { readNotation } from './notation.js';
import { insist, Review } from './review.js';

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

/** The circuit after the task's statements, of which those must fail that it says will. */
function withStatementsRun(circuit: Circuit, { statements }: Extract<Task, { kind: 'console' }>): Circuit {
  const server = new SqlServer();
  const connections = { A: NEW_CONNECTION, B: NEW_CONNECTION };
  return statements.reduce((document, { console, text, fails = false }) => {
    const reply = server.execute(document, connections[console], text);
    insist(
      Boolean(reply.hasFailed) === fails,
      `${text} ${fails ? 'does not fail' : `fails: ${reply.message}`}`,
    );
    connections[console] = reply.connection;
    const { nodes = document.nodes, tick } = reply;
    return { ...document, nodes, ticks: [...(document.ticks ?? []), ...(tick ? [tick] : [])] };
  }, circuit);
}

function withTaskDone(circuit: Circuit, task: Task | undefined): Circuit {
  if (task?.kind === 'enter') return withAnswerEntered(circuit, task);
  return task?.kind === 'console' ? withStatementsRun(circuit, task) : circuit;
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
  } else if (task.kind === 'console') {
    field('statements', () => withStatementsRun(circuit, task));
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
  review.prose([...path, 'reveal'], step.reveal, withTaskDone(circuit, task));
}

export function lessonFlaws({ circuits, steps }: Lesson): Flaw[] {
  const review = new Review(circuits);
  for (const [name, circuit] of Object.entries(circuits)) review.runs(['circuits', name], circuit);
  if (review.flaws.length === 0) steps.forEach((step, i) => reviewStep(review, ['steps', i], step));
  return review.flaws;
}
