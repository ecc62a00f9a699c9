import type { Command } from 'commander';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Failure, systemErrorCode } from '../failure.js';
import { wholeNumber } from '../options.js';
import { createAppServer } from '../server.js';
import { print } from '../terminal.js';

const LOOPBACK = '127.0.0.1';
/** The browser keeps a user's work under the app's address, so the port does not wander when it is busy. */
const DEFAULT_PORT = 4747;

const LISTEN_FAULTS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'is in use',
  EACCES: 'needs a permission that you do not have',
};

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const fault = LISTEN_FAULTS[systemErrorCode(error) ?? ''];
    if (!fault) throw error;
    throw new Failure([
      `deltaboard: Port ${port} ${fault}. Choose another with --port, or --port 0 for any.`,
    ]);
  }
}

async function serve({ port }: { readonly port: number }, program: Command): Promise<void> {
  const [unknown] = program.args;
  if (unknown !== undefined) program.error(`error: unknown command '${unknown}'`);

  // The build puts the app beside this program.
  const folder = fileURLToPath(new URL(/* @vite-ignore */ './app', import.meta.url));
  if (!existsSync(join(folder, 'index.html'))) {
    throw new Failure(['deltaboard: The app has not been built. Run npm run build.']);
  }
  const server = createAppServer(folder);
  await listen(server, port);
  const bound = server.address() as AddressInfo;
  await print([`Deltaboard is at http://${bound.address}:${bound.port}/`]);
}

export function addServe(program: Command): void {
  program
    .option(
      '--port <n>',
      'the port to serve the app on; 0 for any that is free',
      wholeNumber(0, 65535),
      DEFAULT_PORT,
    )
    .allowExcessArguments()
    .action(serve);
}
