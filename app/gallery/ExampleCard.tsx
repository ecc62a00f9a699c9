import type { Circuit } from '@deltaboard/engine';
import { useEffect, useId, useState, type ReactElement } from 'react';
import { EXAMPLES, type ExampleName } from './catalog.js';
import { loadDrawing } from './load.js';
import { Thumbnail } from './Thumbnail.js';

const drawings = new Map<ExampleName, Circuit>();

function useDrawing(name: ExampleName): Circuit | 'loading' | 'failed' {
  const [state, setState] = useState<Circuit | 'loading' | 'failed'>(drawings.get(name) ?? 'loading');
  useEffect(() => {
    if (drawings.has(name)) return;
    loadDrawing(name).then(
      (circuit) => {
        drawings.set(name, circuit);
        setState(circuit);
      },
      () => setState('failed'),
    );
  }, [name]);
  return state;
}

interface ExampleCardProps {
  readonly name: ExampleName;
  readonly onChoose: () => void;
}

export function ExampleCard({ name, onChoose }: ExampleCardProps): ReactElement {
  const drawing = useDrawing(name);
  const descriptionId = useId();
  if (drawing === 'loading') return <li className="example-card" aria-busy />;
  const circuit = drawing === 'failed' ? undefined : drawing;
  const { place } = EXAMPLES[name];
  return (
    <li className="example-card">
      <div className="example-picture">{circuit && <Thumbnail circuit={circuit} />}</div>
      <h4>
        <button type="button" aria-describedby={descriptionId} onClick={onChoose}>
          {circuit?.title ?? name}
        </button>
        {place && <small>{place}</small>}
      </h4>
      <p id={descriptionId}>
        {circuit ? circuit.description : 'This example did not load. Choose it to try again.'}
      </p>
    </li>
  );
}
