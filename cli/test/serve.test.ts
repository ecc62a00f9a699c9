import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CLI, deltaboard, folder } from './support.js';

let server;
let address;

beforeAll(async () => {
  server = spawn(process.execPath, [CLI, '--port', '0'], { cwd: folder });
  const [printed] = await once(server.stdout, 'data');
  address = new URL(/http:\S+/.exec(String(printed))[0]);
});
afterAll(() => server.kill());

test('prints a loopback address that serves the page', async () => {
  expect(address.hostname).toBe('127.0.0.1');
  const response = await fetch(new URL('/?from=class', address));
  expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(await response.text()).toContain('<title>Deltaboard');
});

test('knows the type of every file of the app', async () => {
  const paths = readdirSync('dist/app', { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.includes('.'),
  );
  const types = {};
  for (const path of paths) {
    const response = await fetch(new URL(path, address), { method: 'HEAD' });
    expect(response.status, path).toBe(200);
    types[path.split('.').at(-1)] = response.headers.get('content-type');
  }
  expect(types).toMatchObject({ js: 'text/javascript; charset=utf-8', wasm: 'application/wasm' });
  expect(Object.values(types)).not.toContain('application/octet-stream');
});

test('ships the notices of what the app includes', async () => {
  const notices = await (await fetch(new URL('third-party-notices.txt', address))).text();
  for (const name of ['Eclipse Public License', 'SIL OPEN FONT LICENSE', 'monaco-editor', 'react-dom']) {
    expect(notices).toContain(name);
  }
});

test.each(['/../cli.js', '/..\\cli.js', '/package.json', '/%2e%2e/cli.js', '/assets', '/%', '//'])(
  'does not serve %s',
  async (path) => {
    const [response] = await once(get({ host: address.hostname, port: address.port, path }), 'response');
    expect(response.resume().statusCode).toBe(404);
  },
);

test('sends its policy with the page and with the workers, which have no other way to get it', async () => {
  const [, policy] = /Content-Security-Policy" content="(.*?)"/.exec(await (await fetch(address)).text());
  expect(policy).toMatch(/^default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/);
  const worker = readdirSync('dist/app/assets').find((name) => name.startsWith('engine.worker'));
  const response = await fetch(new URL(`assets/${worker}`, address), { method: 'HEAD' });
  expect(response.headers.get('content-security-policy')).toBe(policy);
});

test('only reads', async () => {
  expect((await fetch(address, { method: 'POST' })).status).toBe(405);
});

test('says so when its port is busy', () => {
  const stderr = expect.stringContaining(`Port ${address.port} is in use`);
  expect(deltaboard('--port', address.port)).toEqual({ status: 1, stdout: '', stderr });
});
