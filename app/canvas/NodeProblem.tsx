import { applyMend, type Diagnostic } from '@deltaboard/engine';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useMemo, type CSSProperties, type ReactElement } from 'react';
import { useAnalysis, useNodeProblems } from '../store/analysis.js';
import { editCircuit } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import { CALLOUT_WIDTH, calloutSize, placeCallout } from '../../drawing/callout.js';
import type { Drawing } from '../../drawing/drawing.js';
import { bottom, centre, centredOn, overlaps, type Box } from '../../drawing/geometry.js';
import { useScene } from './scene.js';
import './problems.css';

const CALLOUT = { width: CALLOUT_WIDTH, height: 56 };
const BENEATH = { top: 'calc(100% + 10px)' };

/** Relative to the node, and held by the edge that faces it. Undefined where there is no room. */
function placeOf(drawing: Drawing, id: string, { message, mend }: Diagnostic): CSSProperties | undefined {
  const node = drawing.boxes.get(drawing.nesting.standIn(id));
  // A frame's words stand above its title.
  if (!node || drawing.nesting.isFrame(id)) return {};
  const place = placeCallout(drawing, node, calloutSize(message, mend !== undefined));
  if (!place) return undefined;
  const left = centre(place).x - node.x;
  return place.y > node.y ? { left, top: place.y - node.y } : { left, bottom: bottom(node) - bottom(place) };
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
  const crowded = useAnalysis((state) => isCrowded(drawing, id, state.problems));
  const [problem] = problems;
  const place = useMemo(() => problem && placeOf(drawing, id, problem), [drawing, id, problem]);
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
      <div
        className={`node-callout ${problem.severity} ${crowded || !place ? 'crowded' : ''}`}
        style={place ?? BENEATH}
      >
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
