/** What the canvas shows during an exercise. The document is the learner's answer. */
import type { Answer, Exercise, Verdict } from '@deltaboard/engine';
import { moveTo, reset } from '../store/cursor.js';
import { closeDerivation } from '../store/derivation.js';
import { editCircuit } from '../store/document.js';
import { revealNodes, select } from '../store/selection.js';
import { holdCursor, pointAt, setScene } from './stage.js';

export function poseExercise(exercise: Exercise, circuit: Answer): void {
  const isPrediction = exercise.kind === 'predict';
  holdCursor(isPrediction ? -1 : Infinity);
  const scene = isPrediction ? { tick: -1, point: [exercise.wire] } : { tick: 0, inspect: true };
  setScene({ circuit, ...scene }, exercise.title);
}

/** A failing input goes into the timeline, as one undo step, and the cursor to the tick at which it fails. */
export function showVerdict(exercise: Exercise, { grade, node, ticks }: Verdict): void {
  const { nodes, ticks: given = [], layout } = exercise.circuit;
  const tick = (ticks ?? given).length - 1;
  closeDerivation();
  if (exercise.kind === 'predict') {
    if (grade !== 'right' && !ticks) return;
    holdCursor(ticks ? tick : Infinity);
    editCircuit((answer) =>
      answer.nodes === nodes && answer.ticks === given ? answer : { ...answer, nodes, ticks: given, layout },
    );
    pointAt([exercise.wire]);
    return moveTo({ tick });
  }
  if (ticks) {
    editCircuit((answer) => ({ ...answer, ticks }));
    reset();
    moveTo({ tick });
  }
  if (node === undefined) return;
  select([node]);
  revealNodes([node]);
}
