// Builds into dist/ each part whose sources have changed: node scripts/build.js [--force] [engine] [app]
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, runNode } from './processes.js';

const SHARED_SOURCES = [
  'engine/src',
  'drawing',
  'scripts',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
];

/** Two harmless warnings: the SQL parser's branch for Node, and a directive to React's compiler. */
function onLog(level, log, print) {
  if (!/externalized.*libpg-query/.test(log.message) && log.code !== 'MODULE_LEVEL_DIRECTIVE')
    print(level, log);
}

const PARTS = {
  engine: {
    title: 'the library and the command line',
    sources: [...SHARED_SOURCES, 'cli'],
    outputs: ['dist/cli.js', 'dist/engine.js', 'dist/chunks', 'dist/types'],
    async build() {
      const { bundle } = await import('./bundle.js');
      await bundle({ cli: 'cli/main.ts', engine: 'engine/src/library.ts' }, 'dist');
      chmodSync('dist/cli.js', 0o755);
      const typesOnly = '--noEmit false --noCheck --declaration --emitDeclarationOnly --rootDir engine/src';
      const tsc = `node_modules/typescript/bin/tsc -p engine ${typesOnly} --outDir dist/types`;
      if (!runNode(tsc.split(' '))) process.exit(1);
    },
  },
  app: {
    title: 'the app',
    sources: [...SHARED_SOURCES, 'app', 'public', 'index.html', 'vite.config.ts', 'cli/policy.ts', 'LICENSE'],
    outputs: ['dist/app'],
    async build() {
      const [{ build }, { thirdPartyNotices }] = await Promise.all([import('vite'), import('./notices.js')]);
      await build({
        logLevel: 'warn',
        build: { reportCompressedSize: false, rolldownOptions: { onLog } },
        worker: { rolldownOptions: { onLog } },
      });
      writeFileSync('dist/app/third-party-notices.txt', thirdPartyNotices());
    },
  },
};

function fingerprint(paths, hash = createHash('sha256')) {
  for (const path of paths) {
    if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
    else
      fingerprint(
        readdirSync(path)
          .sort()
          .map((name) => join(path, name)),
        hash,
      );
  }
  return hash;
}

process.chdir(ROOT);
const { values, positionals } = parseArgs({
  options: { force: { type: 'boolean' } },
  allowPositionals: true,
});

for (const [name, part] of Object.entries(PARTS)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const stamp = `dist/${name}.stamp`;
  const sources = fingerprint(part.sources).digest('hex');
  const isFresh = [stamp, ...part.outputs].every(existsSync) && readFileSync(stamp, 'utf8') === sources;
  if (isFresh && !values.force) continue;
  console.error(`Building ${part.title}…`);
  for (const path of [stamp, ...part.outputs]) rmSync(path, { recursive: true, force: true });
  await part.build();
  writeFileSync(stamp, sources);
}
