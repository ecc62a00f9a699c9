/** Has the browser keep the app for use offline, and offers each new release once all of it has arrived. */
import { save } from '../library/autosave.js';
import { notify } from '../ui/Toast.js';

const TOPIC = 'release';

function offer(release: ServiceWorker, message = 'A new version of Deltaboard is ready.'): void {
  const action = { label: 'Reload', run: () => void switchTo(release) };
  notify(message, 'info', { topic: TOPIC, action, stays: true });
}

async function switchTo(release: ServiceWorker): Promise<void> {
  await save();
  if (release.state !== 'installed') return location.reload();
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: isAlone }) => {
    // The browser first waits for the old release to fall idle, which a late request can put off.
    if (isAlone) notify('Switching to the new version…', 'progress', { topic: TOPIC });
    else offer(release, 'Close your other Deltaboard tabs first: they still use this version.');
  };
  release.onstatechange = () => release.state === 'activated' && location.reload();
  release.postMessage('take over', [port2]);
}

export async function keepOffline(): Promise<void> {
  // Browsers allow it only over HTTPS and on loopback, and the app works without.
  const registration = await navigator.serviceWorker?.register('service-worker.js');
  if (!registration) return;
  const offerWaiting = (): void => {
    if (registration.waiting && registration.active) offer(registration.waiting);
  };
  const watchInstalling = (): void => registration.installing?.addEventListener('statechange', offerWaiting);
  registration.addEventListener('updatefound', watchInstalling);
  watchInstalling();
  offerWaiting();
}
