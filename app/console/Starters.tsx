import { quoteIdentifier, type Circuit } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { useDocument } from '../store/document.js';

function startersFor(nodes: Circuit['nodes']): string[] {
  const [table, view] = ['table', 'output'].map((wanted) => nodes.find(({ op }) => op === wanted)?.id);
  if (table === undefined) return ['CREATE TABLE notes (id integer PRIMARY KEY, body text)'];
  const [written, watched] = [table, view ?? table].map((id) => quoteIdentifier(id));
  return [`SELECT * FROM ${written}`, `SUBSCRIBE ${watched}`, `EXPLAIN SELECT count(*) FROM ${written}`];
}

export function Starters({ onChoose }: { onChoose(text: string): void }): ReactElement {
  const nodes = useDocument(({ circuit }) => circuit.nodes);
  return (
    <div className="console-starters">
      <p>
        Each table of the circuit is a table here, and each output a view. A write is the next tick, and
        CREATE VIEW adds nodes.
      </p>
      {startersFor(nodes).map((text) => (
        <button key={text} type="button" className="statement" onClick={() => onChoose(text)}>
          {text}
        </button>
      ))}
    </div>
  );
}
