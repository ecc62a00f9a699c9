import type { Candidate, Extension, JoinSearch, VariableSearch } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { useMoment } from '../store/cursor.js';
import { counted, formatCount } from '../values/format.js';
import { useQuery } from '../worker/useQuery.js';
import { describeMoment, useAbsence } from './WirePane.js';
import './search-pane.css';

function Proposal({ value, refusedBy }: Candidate): ReactElement {
  const text = value ?? 'NULL';
  if (refusedBy === undefined) return <li className="survivor">{text}</li>;
  return (
    <li>
      <del>{text}</del> by {refusedBy}
    </li>
  );
}

function Example({ prefix, counts, proposer, candidates, proposed }: Extension): ReactElement {
  return (
    <tr>
      {prefix.length > 0 && <th scope="row">{prefix.map((value) => value ?? 'NULL').join(', ')}</th>}
      {counts.map((count, offer) => (
        <td key={offer} className="count">
          {offer === proposer ? (
            <mark title="The fewest, so it proposes">{formatCount(count)}</mark>
          ) : (
            formatCount(count)
          )}
        </td>
      ))}
      <td>
        <ul>
          {candidates.map((candidate, i) => (
            <Proposal key={i} {...candidate} />
          ))}
          {proposed > candidates.length && <li>and {formatCount(proposed - candidates.length)} more</li>}
        </ul>
      </td>
    </tr>
  );
}

interface VariableProps {
  readonly variable: VariableSearch;
  /** The names of the variables before it. */
  readonly bound: readonly string[];
}

function Variable({ variable, bound }: VariableProps): ReactElement {
  const { name, definition, isSeeded, prefixes, offers, proposed, survived, examples } = variable;
  const proposals = isSeeded
    ? [`the change proposed ${formatCount(proposed)}`]
    : offers
        .filter((offer) => offer.proposed > 0)
        .map((offer) => `${offer.name} proposed ${formatCount(offer.proposed)}`);
  return (
    <details open={!isSeeded && prefixes > 0}>
      <summary title={definition}>
        <code>{name}</code>: {proposals.join(', ') || 'nothing proposed'};{' '}
        <b>{formatCount(survived)} survived</b>
      </summary>
      <p className="hint">
        <code>{definition}</code>
        {prefixes > examples.length && ` · the first ${examples.length} of ${formatCount(prefixes)} prefixes`}
      </p>
      {prefixes > 0 && (
        <table aria-label={`Extensions by ${name}`}>
          <thead>
            <tr>
              {bound.length > 0 && <th scope="col">{bound.join(', ')}</th>}
              {!isSeeded &&
                offers.map((offer, i) => (
                  <th
                    key={i}
                    scope="col"
                    className="count"
                    title={`How many values ${offer.name} has for ${name}`}
                  >
                    {offer.name}
                  </th>
                ))}
              <th scope="col">{name}: kept, or struck out</th>
            </tr>
          </thead>
          <tbody>
            {examples.map((example, i) => (
              <Example key={i} {...example} />
            ))}
          </tbody>
        </table>
      )}
    </details>
  );
}

function Search({ seed, variables }: JoinSearch): ReactElement {
  const names = variables.map(({ name }) => name);
  const starts = counted(variables[0]?.prefixes ?? 0, 'row');
  return (
    <section>
      <h3>
        {seed ? `From the change to ${seed.alias} (${seed.node}), ${starts}` : 'Through the whole inputs'}
      </h3>
      {variables.length === 0 && (
        <p className="hint">The condition has no equality, so there are no variables.</p>
      )}
      {variables.map((variable, i) => (
        <Variable key={i} variable={variable} bound={names.slice(0, i)} />
      ))}
    </section>
  );
}

/** A multi-way join's work at the cursor: for each variable, which input proposed values and which of them survived. */
export default function SearchPane({ id }: { readonly id: string }): ReactElement {
  const moment = useMoment();
  const absence = useAbsence();
  const clocks = useNodeInfo(id)?.clocks ?? [];
  const { answer: searches, asked } = useQuery('searches', [id, moment]);
  if (moment.tick < 0 || !searches) return <p className="row-table-empty">{asked && absence}</p>;
  return (
    <div className="searches" tabIndex={0}>
      <p>At {describeMoment(asked?.[1] ?? moment, clocks)}</p>
      {searches.length === 0 && (
        <p className="hint">There was nothing to search: no input changed, or one is empty.</p>
      )}
      {searches.map((search, i) => (
        <Search key={i} {...search} />
      ))}
    </div>
  );
}
