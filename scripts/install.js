// Installs the dependencies unless they already match the lock file. It needs nothing but Node and npm.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from './processes.js';

function packagesIn(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
);

if (!isCurrent) {
  console.error('Installing the dependencies…');
  // No dependency needs its install script, and whoever called this builds what they need.
  if (!runTool('npm install --include=dev --no-save --ignore-scripts', { stdio: ['inherit', 2, 2] })) {
    process.exit(1);
  }
}
