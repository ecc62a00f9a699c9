import type { Step } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { CountRow } from '../derivation/Comparison.js';
import { useCosts } from '../why/useCosts.js';

/** What the circuits on either side of a step cost on the document's ticks, as the engine counts it. */
export default function Savings({
  before,
  after,
}: {
  readonly before: Step;
  readonly after: Step;
}): ReactElement {
  const report = useCosts(before.circuit, 1, after.circuit.nodes);
  if (!report?.isDone) return <p className="hint">Measuring…</p>;
  const { ticks, failure } = report;
  const last = ticks.at(-1);
  if (!last) return <p className="hint">{failure ?? 'Give the tables some rows to see what this saves.'}</p>;
  const touched = (side: 0 | 1): number => ticks.reduce((sum, costs) => sum + costs[side].touched, 0);
  return (
    <div className="comparison savings">
      <table aria-label="Before and after">
        <thead>
          <tr>
            <td />
            <th scope="col">before</th>
            <th scope="col">after</th>
          </tr>
        </thead>
        <tbody>
          <CountRow
            label="rows touched"
            title={`In ticks 0 to ${ticks.length - 1}`}
            counts={[touched(0), touched(1)]}
          />
          <CountRow
            label="rows stored"
            title={`After tick ${ticks.length - 1}`}
            counts={[last[0].stored, last[1].stored]}
          />
        </tbody>
      </table>
    </div>
  );
}
