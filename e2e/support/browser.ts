/** Finds the browser that the tests drive: a setting first, then an installed one, then the one from npm. */
import type { LaunchOptions } from '@playwright/test';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

export const VIEWPORT = { width: 1366, height: 768 };

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA].flatMap(
    (folder) => (folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : []),
  ),
];

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function starts(executable: string): boolean {
  return spawnSync(executable, ['--version'], { stdio: 'ignore' }).status === 0;
}

function installedBrowser(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  // Some distributions put a placeholder on the path that only explains how to install the browser.
  return onPath.find((path) => existsSync(path) && starts(path)) ?? APPLICATIONS.find(existsSync);
}

/** A bare system lacks libnss3 and fonts. The package carries both, and has unpacked the fonts already. */
function usePackagedLibraries(unpacked: string): void {
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  const archive = readFileSync(join(dirname(entry), '..', '..', 'bin', 'al2023.tar.br'));
  const folder = join(unpacked, 'al2023');
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], { input: brotliDecompressSync(archive) });
  process.env.LD_LIBRARY_PATH = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  process.env.FONTCONFIG_PATH ??= join(unpacked, 'fonts');
}

/** Only the package's executable is used: its own flags turn off web security. */
async function packagedBrowser(): Promise<string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium. Install one, or set DELTABOARD_BROWSER to its path.');
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  const executable = await chromium.executablePath();
  if (!starts(executable)) usePackagedLibraries(dirname(executable));
  return executable;
}

/** The choice is left in the environment, so that test workers inherit it and nothing is unpacked twice. */
export async function launchOptions(): Promise<LaunchOptions> {
  process.env.DELTABOARD_BROWSER ||= installedBrowser() ?? (await packagedBrowser());
  return { executablePath: process.env.DELTABOARD_BROWSER, args: OFFLINE_FLAGS };
}
