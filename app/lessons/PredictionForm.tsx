import type { Answer, Prediction } from '@deltaboard/engine';
import { useEffect, useState, type ReactElement } from 'react';
import { editCircuit, useDocument } from '../store/document.js';
import { askJudge } from './judging.js';
import { ValueText } from './Prose.js';
import { NotationHint, ValueInput } from './ValueInput.js';

interface PredictionFormProps {
  readonly exercise: Prediction;
  onSubmit(): void;
}

/** Each tick's input, and a box for what the wire carries then. The boxes are part of the document. */
export function PredictionForm({ exercise: { circuit, wire }, onSubmit }: PredictionFormProps): ReactElement {
  const prediction = useDocument((document) => (document.circuit as Answer).prediction);
  const [entries, setEntries] = useState<[string, string][][]>([]);
  // The timeline has the entries too, so the form does without them if they cannot be had.
  useEffect(() => void askJudge('entriesInWords', circuit).then(setEntries, () => undefined), [circuit]);
  const texts = (circuit.ticks ?? []).map((_, tick) => String(prediction?.[tick] ?? ''));
  const write = (tick: number, text: string): void =>
    editCircuit(
      (answer): Answer => ({ ...answer, prediction: texts.with(tick, text) }),
      `prediction ${tick}`,
    );
  return (
    <div className="task">
      <NotationHint wire={wire} />
      {texts.map((text, tick) => (
        <div key={tick} className="predicted-tick">
          <span className="field-label">tick {tick}</span>
          <div>
            {entries[tick]?.map(([source, entry]) => (
              <p key={source}>
                <code>{source}</code> is given <ValueText text={entry} />
              </p>
            ))}
            <ValueInput
              wire={wire}
              aria-label={`Prediction for tick ${tick}`}
              value={text}
              onChange={({ target }) => write(tick, target.value)}
              onKeyDown={({ key }) => key === 'Enter' && onSubmit()}
            />
          </div>
        </div>
      ))}
    </div>
  );
}
