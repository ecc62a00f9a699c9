/** What the built app needs besides its bundle, so that it is whole on any static host. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build, runnerImport, type Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from '../cli/policy.js';

/** Fonts that only browsers without WOFF2 would ask for. */
const NEVER_FETCHED = /\.woff$|KaTeX.*\.ttf$/;

/** In development, Vite needs an inline script and a socket. */
export function securityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`;
  return {
    name: 'security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*/, (charset) => `${charset}\n    ${tag}`),
  };
}

export function circuitSchema(): Plugin {
  return {
    name: 'circuit-schema',
    apply: 'build',
    async generateBundle() {
      const { module } = await runnerImport<{ circuitJsonSchema(): object }>(
        './engine/src/circuit/json-schema.ts',
      );
      const source = `${JSON.stringify(module.circuitJsonSchema(), null, 2)}\n`;
      this.emitFile({ type: 'asset', fileName: 'circuit.schema.json', source });
    },
  };
}

/** Every file in the folder, with a digest by which a browser tells whether a new release changed it. */
function releaseIn(folder: string): { url: string; revision: string }[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile() && !NEVER_FETCHED.test(name))
    .sort()
    .map((name) => ({
      url: name.replaceAll(sep, '/'),
      revision: createHash('sha256')
        .update(readFileSync(join(folder, name)))
        .digest('hex')
        .slice(0, 16),
    }));
}

/** Built last and apart, as one classic script that lists all the rest. */
export function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    apply: 'build',
    async writeBundle({ dir: outDir = '' }) {
      await build({
        configFile: false,
        publicDir: false,
        logLevel: 'warn',
        define: { RELEASE: JSON.stringify(releaseIn(outDir)) },
        build: {
          outDir,
          emptyOutDir: false,
          rolldownOptions: {
            input: 'app/offline/service-worker.ts',
            output: { format: 'iife', entryFileNames: 'service-worker.js' },
          },
        },
      });
    },
  };
}
