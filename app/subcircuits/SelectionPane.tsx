import type { CircuitNode } from '@deltaboard/engine';
import { Component, CopyPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Group } from '../../drawing/group.js';
import { inputNames } from '../../drawing/shape.js';
import { connect, disconnect } from '../canvas/edits/wiring.js';
import { useScene } from '../canvas/scene.js';
import { isEnabled, describeKeys, type Command } from '../commands/command.js';
import { NodeList } from '../inspector/NodeList.js';
import { feedersOf, NodeChoice } from '../inspector/WiringPane.js';
import { useDocument } from '../store/document.js';
import { useReadOnly, useShownNodes } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import { TextField } from '../values/TextField.js';
import { addCopy, renameCopies, selectedGroup, SUBCIRCUIT_COMMANDS } from './commands.js';
import { copiesOf, differingCopies } from './copies.js';
import './subcircuits.css';

function Actions({ commands }: { readonly commands: readonly Command[] }): ReactElement[] {
  // Keyed by place, so that the focus stays when one button turns into its opposite.
  return commands.filter(isEnabled).map((command, place) => (
    <Button key={place} small icon={command.icon} title={describeKeys(command)} onClick={() => command.run()}>
      {command.name}
    </Button>
  ));
}

function Copies({ group }: { readonly group: Group }): ReactElement | null {
  const circuit = useDocument((state) => state.circuit);
  const others = copiesOf(circuit, group).length;
  if (others === 0) return null;
  const differing = differingCopies(circuit, group).length;
  const { update, detach } = SUBCIRCUIT_COMMANDS;
  return (
    <>
      <p className={differing > 0 ? 'copies-differ' : 'hint'}>
        One of {others + 1} copies.{' '}
        {differing === 0
          ? 'They are all alike.'
          : `${differing} ${differing > 1 ? 'differ' : 'differs'} from this one.`}
      </p>
      <div className="group-actions">
        <Actions commands={[update, detach]} />
      </div>
    </>
  );
}

function GroupInspector({ group }: { readonly group: Group }): ReactElement {
  const readOnly = useReadOnly();
  const feeders = feedersOf(useShownNodes()).filter((id) => group.partOf(id) === undefined);
  const { open, collapse, ungroup } = SUBCIRCUIT_COMMANDS;
  const inside = [...group.parts.values()];
  const outputs = group.outputs.map((id) => inside.find((node) => node.id === id)!);
  return (
    <>
      <header className="inspector-head">
        <Component size={16} className="group-sign" aria-hidden />
        <TextField
          label="Subcircuit name"
          title="Rename this subcircuit and its copies"
          value={group.name}
          draftKey={`subcircuit ${group.id}`}
          readOnly={readOnly}
          commit={(text) => renameCopies(group.name, text.trim())}
        />
        <span className="hint">Subcircuit</span>
      </header>
      <div className="overview">
        {!readOnly && (
          <>
            <div className="group-actions">
              <Actions commands={[open, collapse, ungroup]} />
              <Button small icon={CopyPlus} onClick={() => addCopy(group)}>
                Add a copy
              </Button>
            </div>
            <Copies group={group} />
          </>
        )}
        {group.inputs.length > 0 && <h2>Inputs</h2>}
        <fieldset className="fields" disabled={readOnly}>
          {inputNames(group).map((name, port) => (
            <NodeChoice
              key={port}
              label={name}
              chosen={group.inputs[port] ?? undefined}
              ids={feeders}
              none="not connected"
              edit={(circuit, source) =>
                source === undefined
                  ? disconnect(circuit, [{ node: group.id, port }])
                  : connect(circuit, source, { node: group.id, port })
              }
            />
          ))}
        </fieldset>
        {outputs.length > 0 && <h2>Outputs</h2>}
        <NodeList label="Outputs" nodes={outputs} />
        <h2>Inside</h2>
        <NodeList label="Inside" nodes={inside} />
      </div>
    </>
  );
}

/** The inspector of several nodes, which may be a subcircuit or become one. */
export default function SelectionPane({ nodes }: { readonly nodes: readonly CircuitNode[] }): ReactElement {
  const group = useScene(selectedGroup);
  if (group) return <GroupInspector group={group} />;
  return (
    <>
      <header className="inspector-head">
        <h2>{nodes.length} nodes</h2>
      </header>
      <div className="overview">
        <div className="group-actions">
          <Actions commands={[SUBCIRCUIT_COMMANDS.group]} />
        </div>
        <NodeList label="Selected nodes" nodes={nodes} />
      </div>
    </>
  );
}
