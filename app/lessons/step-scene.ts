/** What the canvas shows during a step, before its task is done and after. */
import { own, spotOf, type Circuit, type Lesson, type LessonStep } from '@deltaboard/engine';
import { nestingOf } from '../../drawing/scopes.js';
import { openDerivation, showStep, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { askJudge } from './judging.js';
import { holdCursor, setScene, type Scene } from './stage.js';
import { openConsolesFor, runStatements } from './Statements.js';

function sceneOf({ circuits }: Lesson, step: LessonStep): Scene {
  return { ...step, circuit: own(circuits, step.circuit)! };
}

function cursorAt(circuit: Circuit, spot: string): Pick<Scene, 'tick' | 'iterations'> {
  const { wire, time } = spotOf(spot)!;
  const [tick, ...iterations] = time;
  const scopes = nestingOf(circuit.nodes).around(wire);
  return { tick, iterations: Object.fromEntries(iterations.map((iteration, i) => [scopes[i], iteration])) };
}

function deriveUpTo(rule: string): void {
  openDerivation();
  const unsubscribe = useDerivation.subscribe(({ open, steps }) => {
    if (open && steps.length === 0) return;
    unsubscribe();
    showStep(steps.findIndex((step) => step.rule === rule));
  });
}

export function poseStep(lesson: Lesson, step: LessonStep): void {
  const isQuestion = step.task?.kind === 'choose' || step.task?.kind === 'predict';
  holdCursor(isQuestion ? step.tick : Infinity);
  setScene(sceneOf(lesson, step), lesson.title);
  if (step.task?.kind === 'console') openConsolesFor(step.task);
}

/** As the page would be once the learner had done the task. */
export async function solveStep(lesson: Lesson, step: LessonStep): Promise<void> {
  const { task } = step;
  if (task?.kind === 'console') {
    poseStep(lesson, step);
    return runStatements(task);
  }
  const scene = sceneOf(lesson, step);
  const { circuit } = scene;
  const moved = task && 'wire' in task && task.wire ? cursorAt(circuit, task.wire) : {};
  holdCursor(Infinity);
  setScene({ ...scene, ...moved, ...(task?.kind === 'step' && { tick: task.tick }) }, lesson.title);
  if (task?.kind === 'derive') deriveUpTo(task.rule);
  if (task?.kind !== 'enter') return;
  const { identity } = useDocument.getState();
  const entered = await askJudge('withAnswerEntered', circuit, task);
  if (useDocument.getState().identity === identity)
    setScene({ ...scene, ...moved, circuit: entered }, lesson.title);
}
