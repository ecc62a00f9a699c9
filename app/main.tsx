import './style/base.css';
import { StrictMode, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.js';
import { listenForKeys } from './commands/keys.js';
import { listenForDrops } from './files/open.js';
import { startUp } from './files/startup.js';
import { isEmbedded } from './sharing/address.js';
import { restoreTheme } from './shell/theme.js';
import { useRun } from './store/run.js';
import { ErrorBoundary } from './ui/ErrorBoundary.js';

/** Once the engine has answered, so that copying the app does not hold up its start. */
function keepOfflineLater(): void {
  const stop = useRun.subscribe(({ version }) => {
    if (version === 0) return;
    stop();
    import('./offline/register.js').then(({ keepOffline }) => keepOffline()).catch(console.warn);
  });
}

/** The page appears with its document, so that nothing a user does can be overtaken by the saved work arriving. */
async function page(): Promise<ReactElement> {
  if (isEmbedded()) return (await import('./sharing/embedding.js')).embeddedPage();
  if (import.meta.env.PROD) keepOfflineLater();
  await startUp();
  listenForDrops();
  return <App />;
}

restoreTheme();
// Not awaited here: what loads on demand imports this script's bundle, and would wait for it in turn.
void page().then((contents) => {
  listenForKeys();
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <ErrorBoundary name="The page">{contents}</ErrorBoundary>
    </StrictMode>,
  );
});
