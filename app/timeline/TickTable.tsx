import { own } from '@deltaboard/engine';
import { CircleAlert, Ellipsis, Pencil } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
} from 'react';
import { nestingOf, roleOf } from '../../drawing/scopes.js';
import { NodeGlyph } from '../inspector/NodeGlyph.js';
import { goToNode } from '../inspector/NodeLink.js';
import { useAnalysis } from '../store/analysis.js';
import { moveTo, useHorizon, useMoment } from '../store/cursor.js';
import { editCircuit, useDocument } from '../store/document.js';
import { useRun } from '../store/run.js';
import { select, useSelection } from '../store/selection.js';
import { useShownNodes } from '../store/shown.js';
import { IconButton } from '../ui/IconButton.js';
import { Menu } from '../ui/Menu.js';
import { COMPACTED_CELL } from '../values/compacted.js';
import { setDraft } from '../values/drafts.js';
import { rounded } from '../values/range.js';
import { useGridView } from '../values/useGridView.js';
import { useWidth } from '../values/useWidth.js';
import { ValueChip } from '../values/ValueChip.js';
import { HEADER, VirtualGrid, type CellProps } from '../values/VirtualGrid.js';
import { useWhy } from '../why/state.js';
import { useQuery } from '../worker/useQuery.js';
import { editEntry, useEditing } from './editing.js';
import { withEntry } from './entries.js';
import { EntryCell, integerDraftKey } from './EntryCell.js';
import { tickActions } from './tick-actions.js';
import { tracksOf, type Track } from './tracks.js';
import './tick-table.css';

const WIDE = { headerWidth: 136, rowsWidth: 156, room: 22 };
const NARROW = { headerWidth: 116, rowsWidth: 100, room: 13 };
const NARROW_BELOW = 640;
const INTEGERS_WIDTH = 88;
const BLOCK = 4;

/** Wires down, ticks across. There is always a blank tick to write in. */
export function TickTable({ allWires }: { readonly allWires: boolean }): ReactElement {
  const nodes = useShownNodes();
  const ticks = useDocument(({ circuit }) => circuit.ticks);
  const selected = useSelection((selection) => selection.nodes);
  const editing = useEditing(({ cell }) => cell);
  const analysis = useAnalysis((state) => state.analysis);
  const problems = useAnalysis((state) => state.problems);
  const moment = useMoment();
  const horizon = useHorizon();
  const since = useRun((run) => run.since);
  const traced = useWhy(({ spotlight }) => spotlight?.entries);
  const [menu, setMenu] = useState<{ tick: number; x: number; y: number }>();

  const tracks = useMemo(() => tracksOf(nodes, selected, allWires), [nodes, selected, allWires]);
  const written = ticks?.length ?? 0;
  const scroller = useRef<HTMLDivElement>(null);
  const width = useWidth(scroller);
  const { headerWidth, rowsWidth, room } = width < NARROW_BELOW ? NARROW : WIDE;
  const view = useGridView({
    scroller,
    rowCount: tracks.length,
    columnCount: Math.max(written, horizon + 1, editing?.tick ?? 0) + 1,
    columnWidth: nodes.some(({ columns }) => columns) ? rowsWidth : INTEGERS_WIDTH,
    headerWidth,
  });
  const { reveal } = view;
  const selectedRow = tracks.findIndex(({ node }) => node.id === selected[0]);
  useEffect(() => reveal(HEADER, Math.max(0, moment.tick)), [reveal, moment.tick, width]);
  useEffect(() => reveal(HEADER, editing?.tick ?? HEADER), [reveal, editing]);
  useEffect(() => reveal(selectedRow, HEADER), [reveal, selectedRow]);

  const rows = rounded(view.rows, BLOCK);
  const wires = tracks
    .slice(rows.from, rows.to)
    .flatMap(({ node, shows }) => (shows === 'wire' ? [node.id] : []));
  const { answer: strips } = useQuery('strips', [wires, rounded(view.columns, BLOCK), moment.iterations]);

  const tickHeader = (tick: number): CellProps => {
    const problem = problems.find((found) => found.tick === tick);
    const showMenu = (event: MouseEvent): void => {
      event.preventDefault();
      event.stopPropagation();
      const { left, bottom } = event.currentTarget.getBoundingClientRect();
      setMenu({ tick, x: left, y: bottom });
    };
    return {
      className: `tick-header ${tick === moment.tick ? 'now' : ''} ${tick < written ? '' : 'unwritten'}`,
      'aria-current': tick === moment.tick ? 'time' : undefined,
      'aria-label': `tick ${tick}`,
      title: problem?.message ?? `Go to tick ${tick}`,
      onClick: () => moveTo({ tick }),
      onContextMenu: showMenu,
      children: (
        <>
          tick {tick}
          {problem && <CircleAlert size={12} className="refused" aria-hidden />}
          <IconButton
            small
            icon={Ellipsis}
            label={`Actions for tick ${tick}`}
            tabIndex={-1}
            onClick={showMenu}
          />
        </>
      ),
    };
  };

  const trackHeader = ({ node, shows }: Track): CellProps => ({
    className: `track-header ${selected.includes(node.id) ? 'now' : ''}`,
    title:
      shows === 'entries'
        ? `What is written for ${node.id}: click a cell to edit it`
        : `What ${node.id} emits${node.scope === undefined || roleOf(node) === 'leave' ? '' : ' at the cursor’s iteration'}`,
    onClick: () => goToNode(node.id),
    children: (
      <>
        <i aria-hidden>{shows === 'entries' ? <Pencil size={11} /> : <NodeGlyph node={node} />}</i>
        <span>{node.id}</span>
      </>
    ),
  });

  const entryCell = ({ node }: Track, tick: number): CellProps => {
    const source = node.id;
    const integers = node.columns === undefined;
    const isEdited = editing?.source === source && editing.tick === tick;
    const problem = problems.find((found) => found.tick === tick && found.node === source);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey) return;
      if (event.key === 'Delete' || event.key === 'Backspace')
        editCircuit((circuit) => withEntry(circuit, source, tick, undefined));
      else if (integers && /^[\d[+-]$/.test(event.key)) {
        setDraft(integerDraftKey(source, tick), { texts: [event.key] });
        editEntry(source, tick);
      } else return;
      event.preventDefault();
      event.stopPropagation();
    };
    const entry = own(ticks?.[tick], source);
    return {
      className: `entry ${isEdited ? 'editing' : ''} ${problem ? 'faulty' : ''} ${traced?.get(source)?.includes(tick) ? 'traced' : ''}`,
      title: problem?.message,
      onClick: () => editEntry(source, tick),
      onKeyDown,
      children: (
        <EntryCell
          {...{ source, tick, entry, integers }}
          depth={nestingOf(nodes).around(source).length}
          editing={isEdited}
          room={room}
        />
      ),
    };
  };

  const wireCell = ({ node }: Track, tick: number): CellProps => {
    const summary = tick <= horizon ? strips?.get(node.id)?.get(tick) : undefined;
    return {
      className: tick > moment.tick ? 'later' : '',
      onClick: () => {
        select([node.id]);
        moveTo({ tick });
      },
      children: summary && (
        <ValueChip
          summary={summary}
          room={room}
          worded
          snapshot={analysis?.nodes.get(node.id)?.label === 'snapshots'}
        />
      ),
      ...(tick < since && COMPACTED_CELL),
    };
  };

  const cell = (row: number, tick: number): CellProps => {
    const track = tracks[row];
    if (!track) return tick === HEADER ? { className: 'corner', children: 'wire' } : tickHeader(tick);
    if (tick === HEADER) return trackHeader(track);
    const props = track.shows === 'entries' ? entryCell(track, tick) : wireCell(track, tick);
    return { ...props, className: `${props.className ?? ''} ${tick === moment.tick ? 'now' : ''}` };
  };

  return (
    <>
      <VirtualGrid view={view} label="Wires by tick" className="tick-table" cell={cell} />
      {tracks.length === 0 && (
        <p className="timeline-empty hint">
          Add a table or an input, then write its rows here, tick by tick.
        </p>
      )}
      {menu && (
        <Menu
          label={`Tick ${menu.tick}`}
          at={menu}
          items={tickActions(menu.tick)}
          onClose={() => setMenu(undefined)}
        />
      )}
    </>
  );
}
