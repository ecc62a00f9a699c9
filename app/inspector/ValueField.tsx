import type { CircuitNode, Json, Parameter } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { editCircuit } from '../store/document.js';
import { pairsOf } from '../timeline/entries.js';
import { declaredColumns, readInteger, typedColumns, writeIntegers } from '../values/cell-text.js';
import { TextField } from '../values/TextField.js';
import { ZSetEditor } from '../values/ZSetEditor.js';
import { withParameter } from './edits.js';

interface ValueFieldProps {
  readonly node: CircuitNode;
  readonly parameter: Parameter;
}

/** A whole number, or rows where the parameter is a value and the node has columns. */
export function ValueField({ node, parameter }: ValueFieldProps): ReactElement {
  const { name, label, help, kind } = parameter;
  const value = node[name] as Json | undefined;
  const set = (next: Json | undefined): void =>
    editCircuit((circuit) => withParameter(circuit, node.id, name, next));
  const declared = kind === 'value' ? declaredColumns(node) : undefined;
  const columns = declared && typedColumns(declared);
  const draftKey = `parameter ${node.id} ${name}`;
  return (
    <div className={columns ? 'field' : 'field inline'}>
      <span className="field-label">{label}</span>
      {columns ? (
        <div className="value-rows">
          <ZSetEditor {...{ label, columns, draftKey }} pairs={pairsOf(value) ?? []} onChange={set} />
        </div>
      ) : (
        <>
          <TextField
            {...{ label, draftKey }}
            value={writeIntegers(value)}
            commit={(text) => set(text.trim() === '' ? undefined : readInteger(text))}
          />
          <p className="hint">{help}</p>
        </>
      )}
    </div>
  );
}
