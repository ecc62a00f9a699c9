import react from '@vitejs/plugin-react';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig, runnerImport, type Plugin } from 'vite';
import { circuitSchema, securityPolicy, serviceWorker } from './scripts/site.js';

const PARSER_FILE = 'libpg-query.wasm';

/** The SQL parser fetches its WebAssembly from beside whichever script runs it, out of the bundler's sight. */
function parserWasm(): Plugin {
  const source = readFileSync(createRequire(import.meta.url).resolve(`libpg-query/wasm/${PARSER_FILE}`));
  return {
    name: 'parser-wasm',
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        if (!request.url?.endsWith(`/${PARSER_FILE}`)) return next();
        response.setHeader('Content-Type', 'application/wasm');
        response.end(source);
      });
    },
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: `assets/${PARSER_FILE}`, source });
    },
  };
}

/** The page gets the operators' records as plain data, without their code. Workers are built without this. */
function operatorDescriptions(): Plugin {
  return {
    name: 'operator-descriptions',
    apply: 'build',
    load: {
      filter: { id: /\/engine\/src\/operators\/descriptions\.ts$/ },
      async handler(id) {
        const { module } = await runnerImport<{ descriptions: ReadonlyMap<string, unknown> }>(id);
        return `export const descriptions = new Map(${JSON.stringify([...module.descriptions])});`;
      },
    },
  };
}

export default defineConfig({
  base: './',
  plugins: [
    react(),
    parserWasm(),
    operatorDescriptions(),
    securityPolicy(),
    circuitSchema(),
    serviceWorker(),
  ],
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  // Found only in workers, which the scan misses; finding them late would reload the page.
  optimizeDeps: { include: ['libpg-query', 'comlink', 'elkjs/lib/elk-api.js'] },
  // Monaco and ELK are large, and are loaded on demand.
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 4000 },
});
