import { TICK, type CircuitNode, type Operator, type Parameter } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { CodeField } from '../editors/CodeField.js';
import { vocabularyOf } from '../editors/vocabulary.js';
import { useNodeInfo, useNodeProblems } from '../store/analysis.js';
import { editCircuit } from '../store/document.js';
import { useReadOnly } from '../store/shown.js';
import { ColumnsEditor } from './ColumnsEditor.js';
import { withParameter } from './edits.js';
import { ValueField } from './ValueField.js';

interface FieldProps {
  readonly node: CircuitNode;
  readonly operator: Operator;
  readonly parameter: Parameter;
}

export function isCode({ kind }: Parameter): boolean {
  return kind === 'expression' || kind === 'select';
}

export function describeClock(clock: string): string {
  return clock === TICK ? 'ticks' : `iterations of ${clock}`;
}

function Code({ node, operator, parameter }: FieldProps): ReactElement {
  const { name, label, help, example, optional } = parameter;
  const info = useNodeInfo(node.id);
  const problem = useNodeProblems(node.id).find(
    (found) => found.parameter === name && found.tick === undefined,
  );
  const readOnly = useReadOnly();
  const change = (text: string): void =>
    editCircuit(
      (circuit) => withParameter(circuit, node.id, name, optional && text === '' ? undefined : text),
      `parameter ${node.id} ${name}`,
    );
  return (
    <div className="field" title={help}>
      <span className="field-label">
        {label} {optional && <span className="optional">optional</span>}
      </span>
      <CodeField
        {...{ label, problem, readOnly }}
        value={String(node[name] ?? '')}
        placeholder={example && !readOnly ? `such as ${example}` : ''}
        vocabulary={vocabularyOf(node, operator, info?.inputs ?? [])}
        onChange={change}
      />
      {problem && (
        <p className="refusal" role="alert">
          {problem.message}
        </p>
      )}
    </div>
  );
}

function Clock({ node, parameter }: FieldProps): ReactElement {
  const clocks = useNodeInfo(node.id)?.clocks ?? [TICK];
  const clock = String(node[parameter.name] ?? clocks.at(-1));
  const choose = (chosen: string): void =>
    editCircuit((circuit) =>
      withParameter(circuit, node.id, parameter.name, chosen === clocks.at(-1) ? undefined : chosen),
    );
  return (
    <label className="field inline" title={parameter.help}>
      <span className="field-label">{parameter.label}</span>
      <select value={clock} onChange={({ target }) => choose(target.value)}>
        {[...new Set([...clocks, clock])].map((option) => (
          <option key={option} value={option}>
            {describeClock(option)}
          </option>
        ))}
      </select>
    </label>
  );
}

function Flag({ node, parameter: { name, label, help } }: FieldProps): ReactElement {
  const set = (checked: boolean): void =>
    editCircuit((circuit) => withParameter(circuit, node.id, name, checked || undefined));
  return (
    <label className="field-row" title={help}>
      <input type="checkbox" checked={node[name] === true} onChange={({ target }) => set(target.checked)} />
      {label}
    </label>
  );
}

const FIELDS: Record<Parameter['kind'], (props: FieldProps) => ReactElement> = {
  columns: ColumnsEditor,
  expression: Code,
  select: Code,
  clock: Clock,
  flag: Flag,
  count: ValueField,
  value: ValueField,
};

/** A field for each parameter in the operator's record. */
export function Parameters({ node, operator }: Omit<FieldProps, 'parameter'>): ReactElement {
  return (
    <fieldset className="fields" disabled={useReadOnly()}>
      {operator.parameters.map((parameter) => {
        const Field = FIELDS[parameter.kind];
        return <Field key={parameter.name} {...{ node, operator, parameter }} />;
      })}
    </fieldset>
  );
}
