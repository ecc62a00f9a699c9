import { NodeResizer, type NodeProps } from '@xyflow/react';
import { Component, Repeat } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { useNodeProblems } from '../store/analysis.js';
import { parameterTexts } from '../../drawing/caption.js';
import { Group } from '../../drawing/group.js';
import type { FrameElement } from './elements.js';
import { resizeFrame, stretchFrame } from './gestures/moving.js';
import { GroupControls } from './lazy.js';
import { useStepMarks } from './marks.js';
import { NodeProblem } from './NodeProblem.js';
import { useScene } from './scene.js';
import './frames.css';

const SMALLEST = { width: 160, height: 96 };

export const FrameNode = memo(function FrameNode({
  id,
  data,
  selected,
  draggable,
}: NodeProps<FrameElement>): ReactElement {
  const [problem] = useNodeProblems(id);
  const marks = useStepMarks(id);
  const receives = useScene(({ dropFrame }) => dropFrame === id);
  if (data.node instanceof Group) {
    return (
      <div className={`frame subcircuit ${receives ? 'receives' : ''}`}>
        <div className="frame-title nokey">
          <Component size={12} aria-hidden />
          <span className="frame-caption node-id">{data.node.name}</span>
          <GroupControls group={data.node} />
        </div>
      </div>
    );
  }
  return (
    <div className={`frame ${marks} ${problem?.severity ?? ''} ${receives ? 'receives' : ''}`}>
      <NodeResizer
        isVisible={selected && draggable}
        minWidth={SMALLEST.width}
        minHeight={SMALLEST.height}
        onResize={(_, box) => stretchFrame(id, box)}
        onResizeEnd={(_, box) => resizeFrame(id, box)}
      />
      <div className="frame-title nokey">
        <Repeat size={12} aria-hidden />
        <span className="node-name">Scope</span>
        <span className="frame-caption">
          <span className="node-id">{id}</span> {parameterTexts(data.node).join(', ')}
        </span>
        {problem && <NodeProblem id={id} />}
      </div>
    </div>
  );
});
