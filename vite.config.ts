import react from '@vitejs/plugin-react';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig, type Plugin } from 'vite';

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

export default defineConfig({
  base: './',
  plugins: [react(), parserWasm()],
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  // Found only in workers, which the scan misses; finding them late would reload the page.
  optimizeDeps: { include: ['libpg-query', 'comlink', 'elkjs/lib/elk-api.js'] },
  // Monaco and ELK are large, and are loaded on demand.
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 4000 },
});
