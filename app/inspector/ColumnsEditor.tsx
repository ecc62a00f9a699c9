import {
  DataError,
  TYPE_NAMES,
  type Circuit,
  type CircuitNode,
  type ColumnDeclaration,
  type Parameter,
} from '@deltaboard/engine';
import { ArrowUp, Plus, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { editCircuit } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { causeOf, declaredColumns } from '../values/cell-text.js';
import { TextField } from '../values/TextField.js';
import {
  withColumnAdded,
  withColumnRaised,
  withColumnRemoved,
  withColumnRenamed,
  withColumnRetyped,
} from './column-edits.js';

/** Stands for a type with a size or an array type, which is typed rather than picked. */
const OTHER = '';

interface ColumnRowProps {
  readonly node: CircuitNode;
  readonly column: ColumnDeclaration;
  readonly index: number;
  readonly removable: boolean;
}

function ColumnRow({ node, column, index, removable }: ColumnRowProps): ReactElement {
  const [typing, setTyping] = useState(false);
  const [misfit, setMisfit] = useState<{ type: string; cause: string }>();
  const retype = (type: string, force?: boolean): void => {
    try {
      editCircuit((circuit) => withColumnRetyped(circuit, node, index, type, force));
      setMisfit(undefined);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      setMisfit({ type, cause: causeOf(error) });
    }
  };
  const edit = (change: (circuit: Circuit, node: CircuitNode, index: number) => Circuit) => () =>
    editCircuit((circuit) => change(circuit, node, index));
  const place = `column ${index + 1}`;
  return (
    <li>
      <TextField
        label={`Name of ${place}`}
        value={column.name}
        draftKey={`column ${node.id} ${index} ${column.name}`}
        commit={(name) => editCircuit((circuit) => withColumnRenamed(circuit, node, index, name.trim()))}
      />
      {typing ? (
        <TextField
          label={`Type of ${place}`}
          value={column.type}
          draftKey={`type ${node.id} ${index}`}
          autoFocus
          commit={retype}
          onDone={() => setTyping(false)}
        />
      ) : (
        <select
          aria-label={`Type of ${place}`}
          value={column.type}
          onChange={({ target }) => (target.value === OTHER ? setTyping(true) : retype(target.value))}
        >
          {[...new Set([...TYPE_NAMES, column.type])].map((name) => (
            <option key={name}>{name}</option>
          ))}
          <option value={OTHER}>other, such as numeric(8,2)…</option>
        </select>
      )}
      <IconButton
        small
        icon={ArrowUp}
        label={`Move ${place} up`}
        disabled={index === 0}
        onClick={edit(withColumnRaised)}
      />
      <IconButton
        small
        icon={X}
        label={`Remove ${place}`}
        disabled={!removable}
        onClick={edit(withColumnRemoved)}
      />
      {misfit && (
        <div className="refusal" role="alert">
          <p>{misfit.cause}</p>
          <Button small onClick={() => retype(misfit.type, true)}>
            Make such values NULL
          </Button>{' '}
          <Button small onClick={() => setMisfit(undefined)}>
            Keep {column.type}
          </Button>
        </div>
      )}
    </li>
  );
}

export function ColumnsEditor({
  node,
  parameter,
}: {
  readonly node: CircuitNode;
  readonly parameter: Parameter;
}): ReactElement {
  const columns = declaredColumns(node) ?? [];
  return (
    <div className="field">
      <div className="field-head">
        <span className="field-label" title={parameter.help}>
          {parameter.label}
        </span>
        <Button
          small
          variant="quiet"
          icon={Plus}
          onClick={() => editCircuit((circuit) => withColumnAdded(circuit, node))}
        >
          Add column
        </Button>
      </div>
      {columns.length === 0 ? (
        <p className="hint">{parameter.help}</p>
      ) : (
        <ol className="columns" aria-label={parameter.label}>
          {columns.map((column, index) => (
            <ColumnRow
              key={`${index} ${node.id}`}
              {...{ node, column, index }}
              removable={columns.length > 1 || !!parameter.optional}
            />
          ))}
        </ol>
      )}
    </div>
  );
}
