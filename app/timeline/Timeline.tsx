import { Plus, Rows3 } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { useDocument } from '../store/document.js';
import { useSelection } from '../store/selection.js';
import { useShownNodes } from '../store/shown.js';
import { Button } from '../ui/Button.js';
import { useEditing } from './editing.js';
import { takesData } from './entries.js';
import { EntryEditor } from './EntryEditor.js';
import { scopesInFocus, useLoopCounts } from './iterations.js';
import { Frontiers } from './Frontiers.js';
import { IterationStepper } from './IterationStepper.js';
import { LoadDataButton } from '../import/LoadData.js';
import { RunStatus } from './RunStatus.js';
import { addTick } from './tick-actions.js';
import { TickTable } from './TickTable.js';
import { Transport } from './Transport.js';
import './timeline.css';

const SHEET_GAP = 8;

export function Timeline(): ReactElement {
  const shownNodes = useShownNodes();
  const nodes = useDocument(({ circuit }) => circuit.nodes);
  const selected = useSelection((selection) => selection.nodes);
  const cell = useEditing((editing) => editing.cell);
  const [allWires, setAllWires] = useState(false);
  useLoopCounts();

  const edited = nodes.find(({ id, columns }) => id === cell?.source && columns !== undefined);
  const tables = nodes.filter(takesData);
  const table = tables.find(({ id }) => selected.includes(id)) ?? tables.find(({ columns }) => columns);

  // The entry editor floats just above the timeline, whatever its height.
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = section.current!;
    const measure = (): void =>
      element.style.setProperty(
        '--above-timeline',
        `${innerHeight - element.getBoundingClientRect().top + SHEET_GAP}px`,
      );
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  return (
    <section ref={section} className="timeline" aria-label="Timeline">
      <div className="timeline-frame">
        <div className="timeline-bar">
          <Transport />
          {scopesInFocus(shownNodes, selected).map((scope) => (
            <IterationStepper key={scope} scope={scope} />
          ))}
          <Frontiers />
        </div>
        <div className="timeline-tools">
          <Button
            small
            icon={Rows3}

            aria-label="All wires"
            title="Show every wire"
            aria-pressed={allWires}
            onClick={() => setAllWires(!allWires)}
          >
            All wires
          </Button>
          <Button
            small
            icon={Plus}

            aria-label="Add tick"
            title="Add an empty tick at the end"
            onClick={addTick}
          >
            Add tick
          </Button>
          <LoadDataButton source={table?.id} />
        </div>
        <TickTable allWires={allWires} />
        <RunStatus />
      </div>
      {edited && cell && <EntryEditor key={`${cell.tick} ${cell.source}`} source={edited} tick={cell.tick} />}
    </section>
  );
}
