import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a Node script in the repository's root, and says whether it succeeded. */
export function runNode(args, options = {}) {
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

/** Runs a command line through the shell, where npm has put the project's tools on the path. */
export function runTool(command, options = {}) {
  return spawnSync(command, { cwd: ROOT, stdio: 'inherit', shell: true, ...options }).status === 0;
}
