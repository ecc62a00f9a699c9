import type { Summary } from '@deltaboard/engine';
import { CircleAlert, CircleCheck } from 'lucide-react';
import type { CSSProperties, ReactElement } from 'react';
import { useMoment } from '../store/cursor.js';
import { useDerivation, type DerivationState } from '../store/derivation.js';
import { formatCount } from '../values/format.js';
import { ValueChip } from '../values/ValueChip.js';
import type { Both, Comparison as Compared } from '../worker/comparison.js';
import { useQuery } from '../worker/useQuery.js';
import { NotatedText } from './NotatedText.js';

const ROOM = 14;

function Verdict({
  compared,
  tick,
  name,
}: {
  readonly compared: Compared;
  readonly tick: number;
  readonly name: string;
}): ReactElement {
  const { failures, firstDifference, outputs, agreement, since } = compared;
  const failure = failures[0] ?? failures[1];
  const agrees = agreement?.agree === true && firstDifference === undefined;
  const claim = outputs === 'changes' ? `${name} emits the changes of Q` : `${name} emits what Q does`;
  const Icon = agrees ? CircleCheck : CircleAlert;
  let text = `They agree: ${claim} at ${tick === since ? `tick ${tick}` : `ticks ${since}–${tick}`}`;
  if (firstDifference !== undefined) text = `They differ at tick ${firstDifference}`;
  else if (!agrees) text = `Nothing to compare: ${failures[0] ? 'Q' : name} failed. ${failure ?? ''}`;
  return (
    <p className={`verdict ${agrees ? 'agrees' : 'differs'}`} role="status">
      <Icon size={14} aria-hidden />
      <span>
        <NotatedText text={text} />
      </span>
    </p>
  );
}

export function CountRow({
  label,
  title,
  counts,
}: {
  readonly label: string;
  readonly title: string;
  readonly counts: Both<number>;
}): ReactElement {
  const most = Math.max(1, ...counts.map((count) => count ?? 0));
  return (
    <tr title={title}>
      <th scope="row">{label}</th>
      {counts.map((count, side) => (
        <td
          key={side}
          className="meter"
          style={{ '--share': `${(100 * (count ?? 0)) / most}%` } as CSSProperties}
        >
          {count === undefined ? '' : formatCount(count)}
        </td>
      ))}
    </tr>
  );
}

interface OutputRowsProps {
  readonly output: Compared['values'][number];
  readonly outputs: Compared['outputs'];
}

/** The two values that must be equal are on one line: where the step emits changes, that is the line of Q's change. */
function OutputRows({
  output: { id, summaries, snapshots, change },
  outputs,
}: OutputRowsProps): ReactElement {
  const cell = (summary: Summary | undefined, snapshot = false): ReactElement => (
    <td>{summary && <ValueChip summary={summary} room={ROOM} snapshot={snapshot} worded />}</td>
  );
  return (
    <>
      <tr>
        <th scope="row" className="output-name" title={id}>
          {id}
        </th>
        {cell(summaries[0], snapshots[0])}
        {cell(outputs === 'same' ? summaries[1] : undefined, snapshots[1])}
      </tr>
      {outputs === 'changes' && (
        <tr title="How the output of Q changed in this tick, beside what the incremental form emits">
          <th scope="row">its change</th>
          {cell(change)}
          {cell(summaries[1])}
        </tr>
      )}
    </>
  );
}

/** Q and a step of its derivation on the same ticks: what each emits, whether they agree, and what each costs. */
export function Comparison(): ReactElement {
  const { compared: which, index, steps, hand } = useDerivation();
  const moment = useMoment();
  const { answer: compared, asked } = useQuery('comparison', moment.tick < 0 ? undefined : [moment]);
  const form = which === 'last' ? steps.length - 1 : index;
  const name = form === steps.length - 1 && !hand ? 'Q^Δ' : `form ${form}`;
  return (
    <div className="comparison" role="group" aria-label="Side by side">
      <div className="field-head">
        <h3>{moment.tick < 0 ? 'Side by side' : `Side by side at tick ${moment.tick}`}</h3>
        <select
          aria-label="Compare Q with"
          value={which}
          onChange={({ target }) =>
            useDerivation.setState({ compared: target.value as DerivationState['compared'] })
          }
        >
          <option value="last">final form</option>
          <option value="shown">shown form</option>
        </select>
      </div>
      {!compared || !asked ? (
        <p className="hint">
          <NotatedText text={`Press Step to feed Q and ${name} the same tick.`} />
        </p>
      ) : (
        <>
          <Verdict compared={compared} tick={asked[0].tick} name={name} />
          <table aria-label="Outputs and cost" hidden={hand !== undefined}>
            <thead>
              <tr>
                <td />
                <th scope="col">Q</th>
                <th scope="col">
                  <NotatedText text={name} />
                </th>
              </tr>
            </thead>
            <tbody>
              {compared.values.map((output) => (
                <OutputRows key={output.id} output={output} outputs={compared.outputs} />
              ))}
              <CountRow
                label="rows touched"
                title="Rows read and written in this tick"
                counts={compared.touched}
              />
              <CountRow
                label={compared.since === 0 ? 'in all ticks' : `from tick ${compared.since}`}
                title="Rows read and written in the ticks so far"
                counts={compared.totals}
              />
              <CountRow
                label="rows stored"
                title="Rows held in state after this tick"
                counts={compared.stored}
              />
            </tbody>
          </table>
        </>
      )}
    </div>
  );
}
