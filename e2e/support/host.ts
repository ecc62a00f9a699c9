/** A plain static host of the tests' own, which mirrors the app under a path and sends none of its headers. */
import { test as base } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const PATH = '/courses/db 101/';

export interface Host {
  readonly address: string;
  /** Changes a file's text on its way, or makes it missing. */
  readonly rewrites: Map<string, (text: string) => string | undefined>;
  stop(): void;
}

export const test = base.extend<{ host: Host }>({
  async host({ baseURL }, use) {
    const rewrites: Host['rewrites'] = new Map();
    const server = createServer(async (request, response) => {
      const path = decodeURI(request.url!.split('?')[0]);
      if (!path.startsWith(PATH)) return response.writeHead(404).end();
      const name = path.slice(PATH.length) || 'index.html';
      const file = await fetch(`${baseURL}${name}`);
      const bytes = Buffer.from(await file.arrayBuffer());
      const body = rewrites.has(name) ? rewrites.get(name)!(bytes.toString()) : bytes;
      response
        .writeHead(body ? file.status : 404, { 'Content-Type': file.headers.get('content-type')! })
        .end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const stop = () => server.close().closeAllConnections();
    await use({
      address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${encodeURI(PATH)}`,
      rewrites,
      stop,
    });
    stop();
  },
});
