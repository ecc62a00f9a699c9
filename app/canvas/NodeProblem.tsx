import { applyMend } from '@deltaboard/engine';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { useNodeProblems } from '../store/analysis.js';
import { editCircuit } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import type { Drawing } from './drawing.js';
import { bottom, centre, centredOn, sharedArea } from './geometry.js';
import { titleBox } from './layout/frames.js';
import { useScene } from './scene.js';
import './problems.css';

const CALLOUT = { width: 170, height: 56 };

/** Beneath the node, unless that would hide more of the nodes and frame titles than above it. */
function sideFor({ boxes, nesting }: Drawing, id: string): 'below' | 'above' {
  const box = boxes.get(id);
  if (!box) return 'below';
  const hiddenAt = (y: number): number => {
    const callout = centredOn({ x: centre(box).x, y }, CALLOUT);
    let area = 0;
    for (const [other, place] of boxes)
      area += sharedArea(callout, nesting.isFrame(other) ? titleBox(place, other, nesting) : place);
    return area;
  };
  return hiddenAt(box.y - CALLOUT.height / 2) < hiddenAt(bottom(box) + CALLOUT.height / 2)
    ? 'above'
    : 'below';
}

/** A node's first problem in words, with its mend. A warning shows its words only when the node is pointed at or selected. */
export function NodeProblem({ id }: { readonly id: string }): ReactElement | null {
  const problems = useNodeProblems(id);
  const readOnly = useReadOnly();
  const drawing = useScene((scene) => scene.drawing);
  const side = useMemo(() => sideFor(drawing, id), [drawing, id]);
  const [problem] = problems;
  if (!problem) return null;
  const Icon = problem.severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <>
      <Icon
        className={`problem-sign ${problem.severity}`}
        size={16}
        aria-label={problem.severity}
        role="img"
      />
      <div className={`node-callout ${problem.severity} ${side}`}>
        <p>
          {problem.tick !== undefined && `Tick ${problem.tick}: `}
          {problem.message}
          {problems.length > 1 && <span className="more-problems"> +{problems.length - 1} more</span>}
        </p>
        {problem.mend && !readOnly && (
          <Button
            small
            className="nodrag"
            onClick={() => editCircuit((circuit) => applyMend(circuit, problem))}
          >
            {problem.mend.label}
          </Button>
        )}
      </div>
    </>
  );
}
