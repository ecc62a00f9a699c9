import {
  INCREMENTAL_MARK,
  operators,
  type Assignment,
  type Circuit,
  type Suggestions,
} from '@deltaboard/engine';
import { Download } from 'lucide-react';
import { useState, type FormEvent, type ReactElement, type ReactNode } from 'react';
import { reasonOf } from '../bulk/reason.js';
import { fileNameOf, saveFile } from '../files/download.js';
import { Button } from '../ui/Button.js';
import { formatCount } from '../values/format.js';
import { askJudge } from './judging.js';

type Kind = Assignment['kind'];

const KINDS: Readonly<Record<Kind, string>> = {
  build: 'Build its incremental form',
  mend: 'Mend it, with one node left out',
  predict: 'Predict one of its wires',
};

const CHOICES = [
  ...[...operators.values()].filter(({ role }) => role !== 'entry' && role !== 'output'),
  { op: INCREMENTAL_MARK, name: 'Incremental mark' },
];

interface AssignmentFormProps {
  readonly circuit: Circuit;
  readonly suggestions: Suggestions;
}

function Field({ label, children }: { readonly label: string; readonly children: ReactNode }): ReactElement {
  return (
    <label className="field">
      <span className="field-label">{label}</span>
      {children}
    </label>
  );
}

function BuildRules({ allowed, budget }: Suggestions): ReactElement {
  return (
    <>
      <div role="group" aria-label="Allowed operators" className="field">
        <span className="field-label">Allowed operators. Those ticked suffice for an answer</span>
        <div className="assignment-operators">
          {CHOICES.toSorted((a, b) => Number(allowed.includes(b.op)) - Number(allowed.includes(a.op))).map(
            ({ op, name }) => (
              <label key={op} className="field-row">
                <input type="checkbox" name="allowed" value={op} defaultChecked={allowed.includes(op)} />
                {name}
              </label>
            ),
          )}
        </div>
      </div>
      {budget ? (
        <label className="field-row">
          <input type="checkbox" name="budget" defaultChecked />
          Refuse recomputing: among {formatCount(budget.rows)} rows, changing one may touch{' '}
          {formatCount(budget.touched)}
        </label>
      ) : (
        <p className="hint">
          There is no budget: on generated rows, recomputing this circuit costs about as much.
        </p>
      )}
    </>
  );
}

export function AssignmentForm({ circuit, suggestions }: AssignmentFormProps): ReactElement {
  const [kind, setKind] = useState<Kind>('build');
  const [note, setNote] = useState('');
  const ids = kind === 'mend' ? suggestions.removable : suggestions.wires.toReversed();

  async function download(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const title = String(form.get('title')).trim() || 'Exercise';
    const assignment: Assignment = {
      kind,
      title,
      text: String(form.get('text'))
        .trim()
        .split(/\s*\n\s*\n/),
      node: String(form.get('node') ?? ''),
      allowed: form.getAll('allowed').map(String),
      budget: form.has('budget') ? suggestions.budget : undefined,
    };
    setNote('Checking the exercise…');
    try {
      const name = fileNameOf(title).replace(/json$/, 'exercise.json');
      saveFile(
        name,
        new Blob([await askJudge('compose', circuit, assignment)], { type: 'application/json' }),
      );
      setNote(
        `Hand out ${name}: it opens with Open. To grade a folder of saved answers, run\ndeltaboard check ${name} FOLDER`,
      );
    } catch (error) {
      setNote(reasonOf(error));
    }
  }

  return (
    <form className="assignment" onSubmit={(event) => void download(event)}>
      <Field label="What the learner does with the open circuit">
        <select value={kind} onChange={({ target }) => setKind(target.value as Kind)}>
          {Object.entries(KINDS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      </Field>
      <Field label="Name of the exercise">
        <input name="title" required defaultValue={circuit.title} />
      </Field>
      <Field label="Instructions">
        <textarea
          key={kind}
          name="text"
          required
          rows={5}
          defaultValue={suggestions.instructions[kind].join('\n\n')}
        />
      </Field>
      {kind === 'build' ? (
        <BuildRules {...suggestions} />
      ) : (
        <Field label={kind === 'mend' ? 'Node to leave out' : 'Wire to predict'}>
          <select key={kind} name="node" required>
            {ids.map((id) => (
              <option key={id} value={id}>
                {id}
              </option>
            ))}
          </select>
        </Field>
      )}
      <Button type="submit" variant="primary" icon={Download}>
        Download the exercise
      </Button>
      <p role="status" className="assignment-note">
        {note}
      </p>
    </form>
  );
}
