/** The page as a lesson sets it up. Its circuits are scratch documents, so the user's own work stays as it was. */
import { parseMaterial, type Circuit, type Cursor } from '@deltaboard/engine';
import { showConsole } from '../console/panel.js';
import { foldPanel, usePanels } from '../shell/panels.js';
import { moveTo, reset, useCursor } from '../store/cursor.js';
import { leaveScratch, openScratch, useDocument } from '../store/document.js';
import { select, useSelection } from '../store/selection.js';
import { notify, retract } from '../ui/Toast.js';
import { SESSION_KEY, useSession, type Session } from './session.js';

const HELD_TOPIC = 'held cursor';

export interface Scene extends Cursor {
  readonly circuit: Circuit;
  readonly point?: readonly string[];
  readonly inspect?: boolean;
}

/** The page before the session. */
let before:
  { readonly folded: ReturnType<typeof usePanels.getState>['folded']; readonly cursor: Cursor } | undefined;
let lastTick = Infinity;
let pointed: readonly string[] | undefined;

function remember(session: Session | undefined): void {
  useSession.setState({ session });
  try {
    if (session) sessionStorage.setItem(SESSION_KEY, JSON.stringify(session));
    else sessionStorage.removeItem(SESSION_KEY);
  } catch {
    // A reload then shows the user's own document, and the course has their place.
  }
}

export function begin(session: Session): void {
  before ??= { folded: usePanels.getState().folded, cursor: useCursor.getState() };
  if (session.key !== useSession.getState().session?.key) remember(session);
}

export function resume(stored: string): void {
  try {
    const { key, material } = JSON.parse(stored) as Session;
    begin({ key: String(key), material: parseMaterial(JSON.stringify(material)) });
  } catch {
    remember(undefined);
  }
}

function end(): void {
  holdCursor(Infinity);
  if (before) usePanels.setState({ folded: before.folded });
  before = undefined;
  remember(undefined);
}

export function leave(): void {
  const cursor = before?.cursor;
  end();
  leaveScratch();
  if (cursor) moveTo(cursor);
}

/** While a question is open, the ticks that answer it stay out of sight. */
export function holdCursor(tick: number): void {
  lastTick = tick;
  retract(HELD_TOPIC);
}

/** Selects nodes without opening the inspector. */
export function pointAt(ids: readonly string[]): void {
  pointed = ids;
  select(ids);
}

/** A circuit that is on the canvas already stays, and the view with it. */
export function setScene(
  { circuit, tick, iterations, point = [], inspect = false }: Scene,
  title: string,
): void {
  const { circuit: shown, origin } = useDocument.getState();
  const isShown = origin === 'scratch' && shown.nodes === circuit.nodes && shown.ticks === circuit.ticks;
  if (!isShown) openScratch({ ...circuit, title });
  showConsole(false);
  for (const panel of ['palette', 'sql'] as const) foldPanel(panel, true);
  foldPanel('bottom', false);
  foldPanel('inspector', !inspect);
  reset();
  moveTo({ tick, iterations });
  pointAt(point);
}

useCursor.subscribe(({ tick }) => {
  if (tick <= lastTick) return;
  useCursor.setState({ tick: lastTick, furthest: lastTick, playing: false });
  notify('The next tick would give the answer away. Make your prediction first.', 'info', {
    topic: HELD_TOPIC,
  });
});

// Whoever picks a node wants to look into it.
useSelection.subscribe(({ nodes }, earlier) => {
  if (before && nodes !== earlier.nodes && nodes !== pointed && nodes.length === 1)
    foldPanel('inspector', false);
});

useDocument.subscribe(({ identity, origin }, earlier) => {
  if (before && identity !== earlier.identity && origin !== 'scratch') end();
});
