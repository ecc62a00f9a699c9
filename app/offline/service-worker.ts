/**
 * Serves one whole release from the browser's cache. The next is fetched beside it, and takes over only once it is
 * complete and no page of the old one is open, since such a page may yet ask for any of its files.
 */
import { precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';

/** The build lists the app's files here. */
declare const RELEASE: PrecacheEntry[];

declare const self: EventTarget & {
  readonly registration: { readonly scope: string };
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<readonly { readonly url: string }[]>;
  };
  skipWaiting(): Promise<void>;
};

precacheAndRoute(RELEASE, { ignoreURLParametersMatching: [/^/] });

// So that the page of the first visit can go offline too.
self.addEventListener('activate', () => void self.clients.claim());

/** A page asks for this release, and is told whether it can have it: it must be the only one, and then reloads. */
async function takeOver({ ports: [answer] }: MessageEvent): Promise<void> {
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  const { scope } = self.registration;
  const isAlone = pages.filter(({ url }) => new URL('.', url).href === scope).length <= 1;
  answer?.postMessage(isAlone);
  if (isAlone) await self.skipWaiting();
}

self.addEventListener('message', (event) => void takeOver(event as MessageEvent));
