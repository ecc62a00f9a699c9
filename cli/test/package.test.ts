/** The packed archive, installed outside the checkout. */
import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import lock from '../../package-lock.json';
import manifest from '../../package.json';
import { example, file, folder, jsonLines } from './support.js';

const INSTALLED = join(folder, 'node_modules', 'deltaboard');
const SCRIPT = 'CREATE TABLE t (n integer); CREATE VIEW v AS SELECT n + 1 FROM t; INSERT INTO t VALUES (41);';

/** The settings of the npm that runs the tests would point these at the checkout. */
const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
const env = {
  ...Object.fromEntries(inherited),
  npm_config_cache: join(folder, 'cache'),
  npm_config_update_notifier: 'false',
};
const shell = (command, cwd = folder) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

let packed;

beforeAll(() => {
  [packed] = JSON.parse(shell(`npm pack --json --ignore-scripts --pack-destination "${folder}"`, '.'));
  // npm finds these in place and needs no network. It removes any that the package does not declare.
  for (const [path, { dev, link }] of Object.entries(lock.packages)) {
    if (path.startsWith('node_modules/') && !dev && !link && existsSync(path))
      cpSync(path, join(folder, path), { recursive: true });
  }
  file('package.json', '{ "type": "module", "private": true }');
  shell(`npm install --offline --no-audit --no-fund ./${packed.filename}`);
});

test('holds the build, and no sources or tests', () => {
  const others = packed.files.map(({ path }) => path).filter((path) => !path.startsWith('dist/'));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
});

test('the command runs circuits and draws them', () => {
  const deltaboard = (args) => shell(`npm exec --offline --no -- deltaboard ${args}`);
  expect(deltaboard('--version').trim()).toBe(manifest.version);
  expect(jsonLines(deltaboard(`run ${file('plus.sql', SCRIPT)} --json`))).toEqual([
    { tick: 0, outputs: { v: [[[42], 1]] } },
  ]);
  expect(deltaboard('export plus.sql --to svg')).toContain('<svg');
});

test('the command serves the app, with every file that it keeps for use offline', async () => {
  const server = spawn(process.execPath, [join(INSTALLED, manifest.bin.deltaboard), '--port', '0'], {
    cwd: folder,
  });
  onTestFinished(() => void server.kill());
  const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  const worker = await (await fetch(`${address}service-worker.js`)).text();
  const names = [...worker.matchAll(/\burl"?:\s*["`]([\w./-]+)["`]/g)].map(([, name]) => name);
  expect(names).toEqual(
    expect.arrayContaining(['index.html', 'assets/libpg-query.wasm', 'circuit.schema.json']),
  );
  for (const name of names) expect((await fetch(address + name, { method: 'HEAD' })).status, name).toBe(200);
});

test('a strict program compiles against the types of deltaboard/engine, and runs', () => {
  const program = `
    import { compileSql, incrementalize, parseCircuit, start, type Circuit } from 'deltaboard/engine';
    const circuit: Circuit = parseCircuit(${JSON.stringify(readFileSync(example('lift'), 'utf8'))});
    const run = start(incrementalize(circuit));
    export const outputs = circuit.ticks?.map((entries) => run.step(entries)['one_box']);
    export const ids: string[] = (await compileSql('CREATE TABLE t (n integer)')).nodes.map(({ id }) => id);
    // @ts-expect-error: a circuit is not its text
    export const misuse = () => start('{}');`;
  const options = '--strict --skipLibCheck false --module nodenext --target es2022 --lib es2022'.split(' ');
  const compiler = [resolve('node_modules/typescript/bin/tsc'), ...options, file('program.ts', program)];
  expect(spawnSync(process.execPath, compiler, { cwd: folder, encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  });

  const main = `
    import { createRequire } from 'node:module';
    import { ids, outputs } from './program.js';
    console.log(outputs.join(), ids.join(), createRequire(import.meta.url)('deltaboard/circuit.schema.json').title);`;
  const printed = execFileSync(process.execPath, [file('main.js', main)], { cwd: folder, encoding: 'utf8' });
  expect(printed).toBe('0,4,12,20,28 t Deltaboard circuit\n');
});
