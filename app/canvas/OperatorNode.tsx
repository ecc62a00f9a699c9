import { Handle, Position, type NodeProps } from '@xyflow/react';
import { memo, type CSSProperties, type ReactElement } from 'react';
import { Group } from '../../drawing/group.js';
import { useAnalysis, useNodeProblems } from '../store/analysis.js';
import { useLifted } from '../store/derivation.js';
import { useSelection } from '../store/selection.js';
import { Glyph } from '../ui/Glyph.js';
import { parameterTexts } from '../../drawing/caption.js';
import { OUTPUT_HANDLE, type OperatorElement } from './elements.js';
import { GroupControls } from './lazy.js';
import { useArriving, useStepMarks } from './marks.js';
import { NodeProblem } from './NodeProblem.js';
import { notationOf } from '../../drawing/notation.js';
import type { Shape } from '../../drawing/shape.js';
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

function styleOf({ inset, outputInset, enlargement }: Shape): CSSProperties {
  const padding = `0 ${outputInset}px 0 ${inset}px`;
  return {
    '--insets': padding,
    '--far-id': enlargement.id,
    '--far-sign': enlargement.notation,
  } as CSSProperties;
}

export const OperatorNode = memo(function OperatorNode({
  id,
  data,
  isConnectable,
}: NodeProps<OperatorElement>): ReactElement {
  const { node, clocks, shape, reversed, outputTops, portTops } = data;
  const group = node instanceof Group ? node : undefined;
  const speaker = useAnalysis(
    ({ problems }) =>
      (group && problems.find(({ node = '' }) => group.partOf(node) !== undefined)?.node) ?? id,
  );
  const holdsSelection = useSelection(({ nodes }) => group?.nodeIds.some((held) => nodes.includes(held)));
  const [problem] = useNodeProblems(speaker);
  const lifted = useLifted();
  const marks = `${useStepMarks(id)} ${useArriving()}`;
  const [front, back] = reversed ? [Position.Left, Position.Right] : [Position.Right, Position.Left];
  const terminal = portTops.length === 0 || !shape.hasOutput ? 'terminal' : '';
  const kind = group ? `subcircuit ${holdsSelection ? 'holds-selection' : ''}` : terminal;
  return (
    <>
      <div
        className={`node nokey ${kind} ${marks} ${problem?.severity ?? ''}`}
        style={styleOf(shape)}
        title={(group ? [group.name, group.nodeIds.join(', ')] : [id, ...parameterTexts(node)]).join('\n')}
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
      {outputTops.map((top, i) => (
        <Handle
          key={i}
          id={OUTPUT_HANDLE + i}
          type="source"
          position={front}
          isConnectable={isConnectable}
          style={{ top }}
        >
          {shape.outputNames[i] && <span className="port-name">{shape.outputNames[i]}</span>}
        </Handle>
      ))}
      {group ? <GroupControls group={group} /> : <StateBadge id={id} />}
      {problem && <NodeProblem id={speaker} />}
    </>
  );
});
