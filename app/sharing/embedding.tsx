/** The app inside another page: one circuit, from the address, with nothing saved and no library. */
import type { ReactElement } from 'react';
import { App } from '../App.js';
import { reasonOf } from '../bulk/reason.js';
import { foldPanel } from '../shell/panels.js';
import { showScriptTab } from '../script/tab.js';
import { forgetHistory, openCircuit } from '../store/document.js';
import { useSelection } from '../store/selection.js';
import { goTo } from './cursor.js';
import { EmbedBar } from './EmbedBar.js';
import { decodeFragment } from './link.js';

/** The frame is small, so the canvas has it all until a node is selected. */
function foldPanels(): void {
  showScriptTab(false);
  foldPanel('palette', true);
  foldPanel('inspector', true);
  useSelection.subscribe(({ nodes }) => foldPanel('inspector', nodes.length === 0));
}

export async function embeddedPage(): Promise<ReactElement> {
  addEventListener('hashchange', () => location.reload());
  try {
    const { circuit, cursor } = await decodeFragment(location.hash);
    openCircuit(circuit, 'sample');
    forgetHistory();
    goTo(cursor);
  } catch (error) {
    return (
      <p className="embed-fault" role="alert">
        The link to this circuit could not be read. {reasonOf(error)}
      </p>
    );
  }
  foldPanels();
  return <App bar={<EmbedBar />} />;
}
