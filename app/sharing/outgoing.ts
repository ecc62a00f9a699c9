/** The document on view, as a link and as a frame for another page. */
import { currentMoment } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { EMBED } from './address.js';
import { encodeFragment } from './link.js';

/** Nothing, where it would be too long. */
export async function currentLink(): Promise<string | undefined> {
  const fragment = await encodeFragment({ circuit: useDocument.getState().circuit, cursor: currentMoment() });
  return fragment && location.origin + location.pathname + fragment;
}

function attribute(text: string): string {
  return text.replace(/[&"<>\r\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function frameOf(link: string, title = 'A DBSP circuit'): string {
  const source = link.replace('#', `?${EMBED}#`);
  return `<iframe title="${attribute(title)}" width="100%" height="560" style="border: 1px solid #8886" loading="lazy" allowfullscreen src="${attribute(source)}"></iframe>`;
}
