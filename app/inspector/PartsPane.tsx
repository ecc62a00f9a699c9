import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useMoment } from '../store/cursor.js';
import { IconButton } from '../ui/IconButton.js';
import { counted, formatCount } from '../values/format.js';
import { useQuery } from '../worker/useQuery.js';
import { useAbsence } from './WirePane.js';
import './parts-pane.css';

const PAGE = 50;
const VERDICTS = { skipped: 'skipped', 'may match': 'read: may match', 'may fail': 'read: may fail' };

/** The parts side by side, with those that were read standing taller. */
function Strip({ read }: { readonly read: readonly boolean[] }): ReactElement {
  const gap = read.length > 100 ? 0 : 0.15;
  const bars = read.map((isRead, i) => (isRead ? `M${i} 0h${1 - gap}v4h${gap - 1}z` : ''));
  const stubs = read.map((isRead, i) => (isRead ? '' : `M${i} 3h${1 - gap}v1h${gap - 1}z`));
  return (
    <svg viewBox={`0 0 ${read.length} 4`} preserveAspectRatio="none" aria-hidden>
      <path className="skipped" d={stubs.join('')} />
      <path d={bars.join('')} />
    </svg>
  );
}

/** Which parts of a stored table a filter read at the cursor, and the statistics that let it skip the others. */
export default function PartsPane({ id }: { readonly id: string }): ReactElement {
  const { tick } = useMoment();
  const absence = useAbsence();
  const [from, setFrom] = useState(0);
  const { answer: scan, asked } = useQuery('scan', [id, tick, from, PAGE]);
  if (!scan) {
    const whole = 'The table fits in one part, so it was read whole.';
    return <p className="row-table-empty">{asked && (tick < 0 ? absence : whole)}</p>;
  }
  const { read, parts } = scan;
  const skipped = read.filter((isRead) => !isRead).length;
  return (
    <div className="parts" tabIndex={0}>
      <p>
        At tick {asked![1]}, of {counted(read.length, 'part')}:{' '}
        <b>{formatCount(read.length - skipped)} read</b>, {formatCount(skipped)} skipped
      </p>
      <Strip read={read} />
      <table aria-label="Parts">
        <thead>
          <tr>
            <th scope="col">part</th>
            <th scope="col">rows</th>
            <th scope="col">least to greatest</th>
            <th scope="col">verdict</th>
          </tr>
        </thead>
        <tbody>
          {parts.map(({ rows, statistics, verdict }, i) => (
            <tr key={i} className={verdict === 'skipped' ? 'skipped' : ''}>
              <th scope="row">{asked![2] + i}</th>
              <td>{rows}</td>
              <td className="statistics">{statistics.join('\n')}</td>
              <td>{VERDICTS[verdict]}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {(read.length > PAGE || from > 0) && (
        <p>
          <IconButton
            small
            icon={ChevronLeft}
            label="Earlier parts"
            disabled={from === 0}
            onClick={() => setFrom(from - PAGE)}
          />
          <IconButton
            small
            icon={ChevronRight}
            label="Later parts"
            disabled={from + PAGE >= read.length}
            onClick={() => setFrom(from + PAGE)}
          />
        </p>
      )}
    </div>
  );
}
