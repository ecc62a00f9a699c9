/** Serves the built app. A request only picks from a list of its files, and never becomes a path itself. */
import { readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { CONTENT_SECURITY_POLICY } from './policy.js';

const PLAIN_TEXT = 'text/plain; charset=utf-8';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.md': PLAIN_TEXT,
  '.txt': PLAIN_TEXT,
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

function filesByAddress(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map([
    ['/', join(folder, 'index.html')],
    ...files.map((name) => [encodeURI(`/${name.replaceAll(sep, '/')}`), join(folder, name)] as const),
  ]);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': PLAIN_TEXT, Allow: 'GET, HEAD' }).end(`${reason}\n`);
}

export function createAppServer(folder: string): Server {
  const files = filesByAddress(folder);
  return createServer(async ({ method, url = '/' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return refuse(response, 405, 'Method not allowed');
    const address = url.split('?')[0]!;
    const file = files.get(address);
    const body = file && (await readFile(file).catch(() => undefined));
    if (!body) return refuse(response, 404, 'Not found');
    response.writeHead(200, {
      'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Length': body.length,
      // The name of an asset changes with its content, except for the parser's.
      'Cache-Control': /^\/assets\/.*(?<!\.wasm)$/.test(address) ? 'max-age=31536000, immutable' : 'no-cache',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    });
    response.end(body);
  });
}
