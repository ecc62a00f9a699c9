import type { Cost, TickCosts } from '@deltaboard/engine';
import { useState, type ReactElement } from 'react';
import { NotatedText } from '../derivation/NotatedText.js';
import { useDocument } from '../store/document.js';
import { Dialog } from '../ui/Dialog.js';
import { counted, formatCount } from '../values/format.js';
import { RowTable, useRowView } from '../values/RowTable.js';
import type { CostReport } from './cost.worker.js';
import { CostChart, SIDES } from './CostChart.js';
import { showCost } from './state.js';
import { useCosts } from './useCosts.js';
import './cost.css';

const FACTORS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
/** No size is offered that loads more rows. */
const MOST_ROWS = 200_000;

const NAMES = ['Q', 'Q^Δ'];
const MEASURES: readonly (readonly [keyof Cost, string])[] = [
  ['touched', 'Rows touched'],
  ['stored', 'Rows stored'],
];

/** The first tick loads the data, which both must read, so the later ones are compared. */
function verdict(ticks: readonly TickCosts[]): string {
  if (ticks.length < 2) return 'Add ticks with changes, to see what each costs once the data is loaded.';
  const [query, incremental] = [0, 1].map((side) =>
    ticks.slice(1).reduce((sum, costs) => sum + costs[side]!.touched, 0),
  ) as [number, number];
  const times = query / incremental;
  const ratio =
    incremental > 0 && times >= 1.5
      ? `, so Q does ${times.toLocaleString('en-US', { maximumSignificantDigits: 2 })} times the work`
      : '';
  return `After tick 0, Q touches ${counted(query, 'row')} and Q^Δ touches ${formatCount(incremental)}${ratio}.`;
}

function statusOf(report: CostReport | undefined, factor: number): string {
  if (report?.factor !== factor) return 'Counting…';
  if (!report.isDone) return `Counting, at tick ${formatCount(report.ticks.length)}…`;
  return report.failure ? `The count stops: ${report.failure}` : verdict(report.ticks);
}

function CostTable({ ticks }: { readonly ticks: readonly TickCosts[] }): ReactElement {
  const columns = MEASURES.flatMap(([measure]) => NAMES.map((name, side) => ({ measure, name, side })));
  return (
    <RowTable
      view={useRowView(ticks.length)}
      label="Cost at each tick"
      head={['tick', ...columns.map(({ measure, name }) => `${measure} by ${name}`)].map((text) => (
        <th key={text} scope="col" className="number">
          <NotatedText text={text} />
        </th>
      ))}
      row={(tick) => (
        <tr key={tick} aria-rowindex={tick + 2}>
          {[tick, ...columns.map(({ measure, side }) => ticks[tick]![side]![measure])].map((count, i) => (
            <td key={i} className="number">
              {formatCount(count)}
            </td>
          ))}
        </tr>
      )}
    />
  );
}

/** What the document costs at each tick, against its incremental form, on its own data or on more of it. */
export default function CostDialog(): ReactElement {
  const circuit = useDocument((state) => state.circuit);
  const [size, setSize] = useState(0);
  const factor = FACTORS[size]!;
  const report = useCosts(circuit, factor);
  const { rows = 0, ticks = [] } = report ?? {};
  const sizes = FACTORS.filter((each) => each === 1 || (rows > 0 && each * rows <= MOST_ROWS));
  const amount = `×${formatCount(factor)}${rows > 0 ? ` (${counted(factor * rows, 'row')})` : ''}`;
  return (
    <Dialog title="Cost at each tick" wide onClose={() => showCost(false)}>
      <div className="cost">
        <div className="cost-controls">
          <label>
            Data size
            <input
              type="range"
              max={sizes.length - 1}
              value={size}
              aria-valuetext={amount}
              disabled={sizes.length === 1}
              onChange={({ target }) => setSize(Number(target.value))}
            />
          </label>
          <span className="amount">{amount}</span>
          {SIDES.map((side, i) => (
            <span key={side} className="cost-key">
              <svg width="28" height="8" className={`curve ${side}`} aria-hidden>
                <polyline points="0,4 28,4" />
              </svg>
              <span>
                <NotatedText text={i === 0 ? 'Q, as drawn' : 'Q^Δ, its incremental form'} />
              </span>
            </span>
          ))}
        </div>
        <p className="hint">
          {report && sizes.length === 1
            ? 'This data cannot be grown: that takes rows with a text or integer column, and at most 100,000 of them.'
            : 'A larger size loads copies of the rows, under other names and keys, at tick 0. The later changes stay the same, and the document is not touched.'}
        </p>
        <div className="cost-charts">
          {MEASURES.map(([measure, title]) => (
            <CostChart key={measure} {...{ title, measure, ticks }} length={circuit.ticks?.length ?? 0} />
          ))}
        </div>
        <p role="status" className={report?.failure && report.factor === factor ? 'refusal' : ''}>
          <NotatedText text={statusOf(report, factor)} />
        </p>
        {report?.isOnChanges && (
          <p className="hint">This circuit already emits changes, so a further Δ has nothing to save.</p>
        )}
        <CostTable ticks={ticks} />
      </div>
    </Dialog>
  );
}
