import type { Offer } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { NotatedText } from '../derivation/NotatedText.js';
import { NodeLink } from '../inspector/NodeLink.js';
import { chooseLaw, shownStep, useDerivation } from '../store/derivation.js';
import { useSelectedNode } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import { FittedFormula } from '../values/FittedFormula.js';
import { useQuery } from '../worker/useQuery.js';
import './laws.css';

const MOST_NAMED = 8;

function Progress({ isWrapped }: { readonly isWrapped: boolean }): ReactElement {
  const { answer: left = [], asked } = useQuery('recomputing', []);
  if (!isWrapped) return <p className="hint">Wrap the circuit, then move each ℐ on until a 𝒟 cancels it.</p>;
  if (asked && left.length === 0)
    return <p className="verdict agrees">Fully incremental: every operator works on changes.</p>;
  return (
    <p className="hint">
      Still given snapshots:{' '}
      {left.slice(0, MOST_NAMED).map((id, i) => (
        <span key={id}>
          {i > 0 && ', '}
          <NodeLink id={id} />
        </span>
      ))}
      {left.length > MOST_NAMED && ` and ${left.length - MOST_NAMED} more`}
    </p>
  );
}

function Offers({
  node,
  offers,
}: {
  readonly node: string;
  readonly offers: readonly Offer[];
}): ReactElement {
  const [open, closed] = [true, false].map((applies) => offers.filter((offer) => offer.applies === applies));
  return (
    <>
      <h4>{open!.length > 0 ? `Laws that apply to ${node}` : `No law applies to ${node} yet`}</h4>
      <ul aria-label="Laws that apply">
        {open!.map(({ rule, title, formula }) => (
          <li key={rule}>
            <Button small variant="primary" onClick={() => chooseLaw({ node, rule })}>
              {title}
            </Button>
            <FittedFormula tex={formula} />
          </li>
        ))}
      </ul>
      <h4>Why not the others</h4>
      <ul aria-label="Laws that do not apply">
        {closed!.map(({ rule, title, reason }) => (
          <li key={rule} className="hint">
            <b>{title}.</b> <NotatedText text={reason} />
          </li>
        ))}
      </ul>
    </>
  );
}

/** The laws at the selected node of the step on the canvas. Choosing one makes the next step. */
export default function LawPicker(): ReactElement {
  const outputs = useDerivation((state) => shownStep(state)?.outputs);
  const id = useSelectedNode()?.id;
  const { answer: offers, asked } = useQuery('laws', outputs && id !== undefined ? [id, outputs] : undefined);
  if (!outputs) return <p className="law-picker hint">Leave Edit Q to go on choosing laws.</p>;
  return (
    <div className="law-picker" role="group" aria-label="Laws by hand" tabIndex={0}>
      <Progress isWrapped={outputs === 'changes'} />
      {id === undefined && <p>Select a node to see which laws apply to it, and why the others do not.</p>}
      {offers && asked && <Offers node={asked[0]} offers={offers} />}
    </div>
  );
}
