import { DataError, operators, renameNode, TICK, type CircuitNode } from '@deltaboard/engine';
import { Lock } from 'lucide-react';
import { lazy, Suspense, useState, type ReactElement } from 'react';
import { notationOf } from '../../drawing/notation.js';
import { nestingOf } from '../../drawing/scopes.js';
import { useNodeInfo, useNodeProblems } from '../store/analysis.js';
import { useLifted } from '../store/derivation.js';
import { editCircuit } from '../store/document.js';
import { select } from '../store/selection.js';
import { useReadOnly, useShownNodes } from '../store/shown.js';
import { takesData } from '../timeline/entries.js';
import { LoadDataButton } from '../import/LoadData.js';
import { Glyph } from '../ui/Glyph.js';
import { Tabs } from '../ui/Tabs.js';
import { FittedFormula } from '../values/FittedFormula.js';
import { TextField } from '../values/TextField.js';
import { ExpandButton } from './ExpandButton.js';
import { isCode, Parameters } from './Parameters.js';
import { Problems } from './Problems.js';
import { StatePane } from './StatePane.js';
import { WirePane } from './WirePane.js';
import { WiringPane } from './WiringPane.js';

const PartsPane = lazy(() => import('./PartsPane.js'));
const SearchPane = lazy(() => import('./SearchPane.js'));

const TABS = [
  { id: 'value', label: 'Value' },
  { id: 'search', label: 'Search' },
  { id: 'parts', label: 'Parts' },
  { id: 'state', label: 'State' },
  { id: 'wiring', label: 'Wiring' },
] as const;

function rename(from: string, to: string): void {
  editCircuit((circuit) => {
    if (to === from) return circuit;
    if (to === '') throw new DataError('A node needs a name.');
    if (circuit.nodes.some(({ id }) => id === to)) throw new DataError(`Another node is named "${to}".`);
    if (to === TICK && nestingOf(circuit.nodes).isFrame(from))
      throw new DataError(`"${TICK}" is the name of the outermost clock.`);
    return renameNode(circuit, from, to);
  });
  select([to]);
}

/** Above, what the node is; below, and always in view, what it computes. */
export function NodeInspector({ node }: { readonly node: CircuitNode }): ReactElement {
  const { id } = node;
  const operator = operators.get(node.op);
  const info = useNodeInfo(id);
  const lifted = useLifted();
  const readOnly = useReadOnly();
  const input = useShownNodes().find((other) => other.id === node.inputs?.[0]);
  const readsStoredTable =
    ['table', 'integrate'].includes(input?.op ?? '') && !input!.incremental && !node.scope;
  const [chosen, setChosen] = useState<(typeof TABS)[number]['id']>('value');
  const offered = {
    value: operator?.role !== 'frame',
    search: node.op === 'multijoin' && !node.binary,
    parts: node.op === 'filter' && readsStoredTable,
    state: info?.stateful,
    wiring: true,
  };
  const tabs = TABS.filter((tab) => offered[tab.id]);
  const tab = offered[chosen] ? chosen : tabs[0]!.id;
  const inCode = new Set(operator?.parameters.filter(isCode).map(({ name }) => name));
  const problems = useNodeProblems(id).filter(
    ({ parameter, tick }) => tick !== undefined || !inCode.has(parameter ?? ''),
  );

  return (
    <>
      <header className="inspector-head">
        <Glyph text={notationOf(node, info?.clocks ?? [TICK], lifted)} />
        <TextField
          label="Name"
          title="Rename this node"
          value={id}
          draftKey={`name ${id}`}
          readOnly={readOnly}
          commit={(text) => rename(id, text.trim())}
        />
        <span className="hint">{operator?.name ?? node.op}</span>
        {readOnly && (
          <Lock size={13} className="hint" role="img" aria-label="Read-only">
            <title>A step of the derivation cannot be edited. Press Edit Q.</title>
          </Lock>
        )}
        {takesData(node) && !readOnly && <LoadDataButton source={id} />}
      </header>
      <div className="inspector-setup" tabIndex={0}>
        <Problems problems={problems} />
        {operator && (
          <>
            {operator.parameters.length > 0 && <Parameters node={node} operator={operator} />}
            <FittedFormula tex={operator.equation} />
            <p className="hint">
              {operator.help}
              {!!node.incremental?.length &&
                ' Here it is incremental: changes come in, and the change to its result goes out.'}
            </p>
            {!readOnly && <ExpandButton key={id} id={id} />}
          </>
        )}
      </div>
      <Tabs label="About the node" tabs={tabs} selected={tab} onSelect={setChosen} />
      <div
        key={id}
        className="inspector-pane"
        role="tabpanel"
        aria-label={tabs.find((each) => each.id === tab)?.label}
      >
        {tab === 'value' && <WirePane id={id} />}
        <Suspense>{tab === 'search' && <SearchPane id={id} />}</Suspense>
        <Suspense>{tab === 'parts' && <PartsPane id={id} />}</Suspense>
        {tab === 'state' && <StatePane id={id} />}
        {tab === 'wiring' && <WiringPane node={node} />}
      </div>
    </>
  );
}
