import { applyMend, type Diagnostic } from '@deltaboard/engine';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { useAnalysis, useNodeProblems } from '../store/analysis.js';
import { editCircuit } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import type { Drawing } from '../../drawing/drawing.js';
import { bottom, centre, centredOn, overlaps, sharedArea, type Box } from '../../drawing/geometry.js';
import { titleBox } from '../../drawing/layout/frames.js';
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

/** Whether an earlier error is so near that the two nodes' words could cover each other. */
function isCrowded({ boxes }: Drawing, id: string, problems: readonly Diagnostic[]): boolean {
  const box = boxes.get(id);
  const earlier = problems.slice(
    0,
    problems.findIndex(({ node }) => node === id),
  );
  const reach = (place: Box): Box =>
    centredOn(centre(place), { width: CALLOUT.width, height: place.height + CALLOUT.height });
  return earlier.some(
    ({ node = id }) => box && boxes.has(node) && node !== id && overlaps(reach(box), reach(boxes.get(node)!)),
  );
}

/**
 * A node's first problem in words, with its mend. A warning, or an error that has no room, shows its words only
 * while the node is pointed at or selected.
 */
export function NodeProblem({ id }: { readonly id: string }): ReactElement | null {
  const problems = useNodeProblems(id);
  const readOnly = useReadOnly();
  const drawing = useScene((scene) => scene.drawing);
  const side = useMemo(() => sideFor(drawing, id), [drawing, id]);
  const crowded = useAnalysis((state) => isCrowded(drawing, id, state.problems));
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
      <div className={`node-callout ${problem.severity} ${side} ${crowded ? 'crowded' : ''}`}>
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
