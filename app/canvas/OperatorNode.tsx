import { Handle, Position, type NodeProps } from '@xyflow/react';
import { memo, type ReactElement } from 'react';
import { useNodeProblems } from '../store/analysis.js';
import { useLifted } from '../store/derivation.js';
import { Glyph } from '../ui/Glyph.js';
import { parameterTexts } from '../../drawing/caption.js';
import { OUTPUT_HANDLE, type OperatorElement } from './elements.js';
import { useArriving, useStepMarks } from './marks.js';
import { NodeProblem } from './NodeProblem.js';
import { notationOf } from '../../drawing/notation.js';
import { StateBadge } from './StateBadge.js';
import './nodes.css';

function Lines({
  lines,
  className,
}: {
  readonly lines: readonly string[];
  readonly className: string;
}): ReactElement {
  return <span className={className}>{lines.join('\n')}</span>;
}

export const OperatorNode = memo(function OperatorNode({
  id,
  data,
  isConnectable,
}: NodeProps<OperatorElement>): ReactElement {
  const { node, clocks, shape, reversed, hasOutput, portTops } = data;
  const [problem] = useNodeProblems(id);
  const lifted = useLifted();
  const marks = `${useStepMarks(id)} ${useArriving()}`;
  const [front, back] = reversed ? [Position.Left, Position.Right] : [Position.Right, Position.Left];
  const kind = portTops.length === 0 || !shape.hasOutput ? 'terminal' : '';
  return (
    <>
      <div
        className={`node nokey ${kind} ${marks} ${problem?.severity ?? ''}`}
        style={{ paddingLeft: shape.inset }}
        title={[id, ...parameterTexts(node)].join('\n')}
      >
        <Lines className="node-id" lines={shape.idLines} />
        <span className={shape.isWord ? 'node-notation word' : 'node-notation'}>
          <Glyph text={notationOf(node, clocks, lifted)} />
        </span>
        {shape.name && <span className="node-name">{shape.name}</span>}
        {shape.parameterLines.length > 0 && (
          <Lines className="node-parameters" lines={shape.parameterLines} />
        )}
      </div>
      {portTops.map((top, port) => (
        <Handle
          key={port}
          id={String(port)}
          type="target"
          position={back}
          isConnectable={isConnectable}
          className={port >= shape.ports.length ? 'spare' : node.inputs?.[port] ? 'wired' : 'unwired'}
          style={{ top }}
        >
          {shape.portNames[port] && <span className="port-name">{shape.portNames[port]}</span>}
        </Handle>
      ))}
      {hasOutput && (
        <Handle id={OUTPUT_HANDLE} type="source" position={front} isConnectable={isConnectable} />
      )}
      <StateBadge id={id} />
      {problem && <NodeProblem id={id} />}
    </>
  );
});
