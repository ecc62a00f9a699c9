/** Counts what the page sends to its workers and to storage, and what it redraws. */
import type { Page } from '@playwright/test';

export interface Traffic {
  /** Characters posted to workers, and put into IndexedDB. */
  sent: number;
  stored: number;
  /** Of the longest JSON text that the page itself wrote or read. */
  longestJson: number;
  /** Each tick that the worker said it was computing. */
  computed: number[];
  /** The wires asked for by the latest question about the canvas. */
  wires: string[];
}

/** Call before the page loads. The function returned gives the traffic since it was last called. */
export async function countTraffic(page: Page): Promise<() => Promise<Traffic>> {
  await page.addInitScript(() => {
    const none = () => ({ sent: 0, stored: 0, longestJson: 0, computed: [], wires: [] });
    let traffic = none();
    window.takeTraffic = () => [traffic, (traffic = none())][0];
    const { stringify, parse } = JSON;
    const note = (text) => void (traffic.longestJson = Math.max(traffic.longestJson, text?.length ?? 0));
    JSON.stringify = (...args) => {
      const text = stringify(...args);
      note(text);
      return text;
    };
    JSON.parse = (text, reviver) => {
      note(text);
      return parse(text, reviver);
    };
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      traffic.stored += stringify(value)?.length ?? 0;
      return put.call(this, value, key);
    };
    window.Worker = class extends Worker {
      constructor(address, options) {
        super(address, options);
        this.addEventListener('message', ({ data }) => {
          if (data.report?.kind === 'progress') traffic.computed.push(data.report.progress.tick);
        });
      }
      override postMessage(message, transfer) {
        traffic.sent += stringify(message).length;
        if (message.path?.at(-1) === 'wires') traffic.wires = message.argumentList[0].value;
        super.postMessage(message, transfer);
      }
    };
  });
  return () => page.evaluate(() => window.takeTraffic());
}

/** The nodes, wires and labels whose elements change during some work, and anything that changes in a panel. */
export async function redrawnDuring(page: Page, work: () => Promise<unknown>): Promise<string[]> {
  const names = await page.evaluateHandle(() => {
    const seen = new Set<string>();
    const PARTS = '.react-flow__node, .react-flow__edge, .wire-label, .timeline, .pane-inspector';
    new MutationObserver((records) => {
      for (const { target, addedNodes, removedNodes } of records) {
        for (const node of [target, ...addedNodes, ...removedNodes]) {
          const part = (node instanceof Element ? node : node.parentElement)?.closest<HTMLElement>(PARTS);
          if (part)
            seen.add(
              part.dataset.wire ? `Label of ${part.dataset.wire}` : (part.ariaLabel ?? part.className),
            );
        }
      }
    }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    return seen;
  });
  await work();
  return names.evaluate((seen) => [...seen].sort());
}
