import { applyMend } from '@deltaboard/engine';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useNodeProblems } from '../store/analysis.js';
import { editCircuit } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import type { Drawing } from './drawing.js';
import { bottom, centre, centredOn, overlaps } from './geometry.js';
import { useScene } from './scene.js';
import './problems.css';

const CALLOUT = { width: 170, height: 56 };

/** Beneath the node, unless that would hide more nodes than above it. */
function sideFor({ boxes, ports }: Drawing, id: string): 'below' | 'above' {
  const box = boxes.get(id);
  if (!box) return 'below';
  const hidden = (y: number): number =>
    [...ports.keys()].filter((other) =>
      overlaps(boxes.get(other)!, centredOn({ x: centre(box).x, y }, CALLOUT)),
    ).length;
  return hidden(box.y - CALLOUT.height / 2) < hidden(bottom(box) + CALLOUT.height / 2) ? 'above' : 'below';
}

/** A node's first problem in words, with its mend. A warning shows its words only when the node is pointed at or selected. */
export function NodeProblem({ id }: { readonly id: string }): ReactElement | null {
  const problems = useNodeProblems(id);
  const readOnly = useReadOnly();
  const side = useScene(({ drawing }) => sideFor(drawing, id));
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
