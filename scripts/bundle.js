import { build } from 'vite';
import { ROOT } from './processes.js';

/**
 * Bundles entry points, given by the name of their output, with the engine inside and npm packages outside.
 * The code stays as written, with no helper around functions or classes, so that it runs at full speed.
 */
export async function bundle(input, outDir) {
  await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: ['@deltaboard/engine'] },
    build: {
      ssr: true,
      target: 'es2023',
      outDir,
      emptyOutDir: false,
      rolldownOptions: {
        input,
        output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[hash].js', topLevelVar: false },
      },
    },
  });
}
