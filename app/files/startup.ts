/** What a visit opens with: the work from last time, and over that the circuit in the link; failing both, an example. */
import { circuitOf } from '@deltaboard/engine';
import { reasonOf } from '../bulk/reason.js';
import { EXAMPLES, firstExample } from '../gallery/index.js';
import { openArrival, openLibrary } from '../library/opening.js';
import { FRAGMENT } from '../sharing/address.js';
import { goTo } from '../sharing/cursor.js';
import { forgetHistory, openCircuit, useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { notify } from '../ui/Toast.js';
import { welcome } from './welcome.js';

const FIRST_EXAMPLE = EXAMPLES['large-orders'];

/** Says whether the address held a circuit. It is then cleared, so that a reload keeps later edits. */
async function followLink(): Promise<boolean> {
  const fragment = location.hash;
  if (!FRAGMENT.test(fragment)) return false;
  try {
    const { decodeFragment } = await import('../sharing/link.js');
    const { circuit, cursor } = await decodeFragment(fragment);
    const hadWork = useDocument.getState().origin === 'own';
    await openArrival(circuit);
    goTo(cursor);
    if (hadWork)
      notify('This is the circuit from the link. Your own is in the library, and Undo goes back to it.');
    return true;
  } catch (error) {
    notify(`The link could not be read.\n${reasonOf(error)}`, 'error');
    return false;
  } finally {
    history.replaceState(null, '', location.pathname + location.search);
  }
}

async function openFirstExample(): Promise<void> {
  try {
    openCircuit(await firstExample(), 'sample');
    goTo(FIRST_EXAMPLE);
    select([FIRST_EXAMPLE.focus]);
    welcome();
  } catch (error) {
    notify(`The first example could not be loaded: ${reasonOf(error)}`, 'error');
    openCircuit(circuitOf([]), 'sample');
  }
}

export async function startUp(): Promise<void> {
  const hadDocument = await openLibrary();
  forgetHistory();
  const hadLink = await followLink();
  if (!hadDocument && !hadLink) await openFirstExample();
  if (!hadDocument) forgetHistory();
  addEventListener('hashchange', () => void followLink());
}
