/** What a visit opens with: the saved work or else an example, and over that the circuit in the link, if any. */
import { circuitOf } from '@deltaboard/engine';
import { reasonOf } from '../bulk/reason.js';
import { EXAMPLES, firstExample } from '../gallery/index.js';
import { moveTo } from '../store/cursor.js';
import { forgetHistory, openCircuit, useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { notify } from '../ui/Toast.js';
import { restore, startAutosave } from './autosave.js';
import { decodeFragment, isCircuitFragment, type Linked } from './link.js';
import { welcome } from './welcome.js';

/** A cursor further than this past the written ticks would only keep the page busy. */
const MOST_IDLE_TICKS = 1000;
const FIRST_EXAMPLE = EXAMPLES['large-orders'];

function goTo({ circuit, cursor }: Linked): void {
  moveTo({ ...cursor, tick: Math.min(cursor.tick, (circuit.ticks?.length ?? 0) + MOST_IDLE_TICKS) });
}

/** The circuit in the address, which is then cleared, so that a reload keeps later edits. */
async function takeLink(): Promise<Linked | undefined> {
  const fragment = location.hash;
  if (!isCircuitFragment(fragment)) return undefined;
  history.replaceState(null, '', location.pathname + location.search);
  try {
    return await decodeFragment(fragment);
  } catch (error) {
    notify(`The link could not be read.\n${reasonOf(error)}`, 'error');
    return undefined;
  }
}

function follow(link: Linked | undefined): void {
  if (!link) return;
  const hadWork = useDocument.getState().circuit.nodes.length > 0;
  openCircuit(link.circuit);
  goTo(link);
  if (hadWork)
    notify('This is the circuit from the link. Undo brings back your own, which is also under Earlier work.');
}

async function example(): Promise<Linked> {
  try {
    return { circuit: await firstExample(), cursor: { tick: FIRST_EXAMPLE.tick } };
  } catch (error) {
    notify(`The first example could not be loaded: ${reasonOf(error)}`, 'error');
    return { circuit: circuitOf([]), cursor: { tick: -1 } };
  }
}

export async function startUp(): Promise<void> {
  const [saved, link] = await Promise.all([restore(), takeLink()]);
  const first = saved ?? link ?? (await example());
  openCircuit(first.circuit);
  forgetHistory();
  goTo(first);
  if (!saved && !link) {
    select([FIRST_EXAMPLE.focus]);
    welcome();
  }
  startAutosave(saved !== undefined);
  if (saved) follow(link);
  addEventListener('hashchange', () => void takeLink().then(follow));
}
