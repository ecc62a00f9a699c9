import './style/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.js';
import { listenForKeys } from './commands/keys.js';
import { listenForDrops } from './files/open.js';
import { startUp } from './files/startup.js';
import { restoreTheme } from './shell/theme.js';

restoreTheme();
// The page appears with its document, so that nothing a user does can be overtaken by the saved work arriving.
await startUp();
listenForKeys();
listenForDrops();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
