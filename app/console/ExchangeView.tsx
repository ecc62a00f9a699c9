import type { ResultRows } from '@deltaboard/engine';
import { memo, type ReactElement } from 'react';
import { counted } from '../values/format.js';
import type { Exchange } from './consoles.js';

function Rows({ columns, rows, count }: ResultRows): ReactElement {
  return (
    <div className="console-rows" tabIndex={0} role="group" aria-label={counted(count, 'row')}>
      <table>
        {rows.length < count && (
          <caption>
            The first {rows.length} of {counted(count, 'row')}
          </caption>
        )}
        <thead>
          <tr>
            {columns.map((name, column) => (
              <th key={column}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={place}>
              {row.map((cell, column) => (
                <td key={column}>{cell ?? <i>NULL</i>}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const ExchangeView = memo(function ExchangeView({
  exchange,
}: {
  readonly exchange: Exchange;
}): ReactElement {
  const { statement, message, hasFailed, result } = exchange;
  return (
    <div className={hasFailed ? 'exchange failed' : 'exchange'}>
      {statement !== undefined && <pre>{statement}</pre>}
      {result && result.columns.length > 0 && <Rows {...result} />}
      <p>{hasFailed ? `ERROR: ${message}` : message}</p>
    </div>
  );
});
