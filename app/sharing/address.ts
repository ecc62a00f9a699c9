/** What the page's address asks for. */
export const FRAGMENT = /^#v(\d+)\.(.*)$/s;
export const EMBED = 'embed';

/** In a course's page, the app neither reads nor writes the visitor's library. */
export function isEmbedded(): boolean {
  return new URLSearchParams(location.search).has(EMBED);
}
