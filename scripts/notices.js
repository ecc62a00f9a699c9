// The licences that ship with the built app: those of every package that its source imports, and of theirs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.js';

const IMPORTED_PACKAGE = /\b(?:from|import)\s*\(?['"]((?:@[\w.-]+\/)?\w[\w.-]*)/g;
const NOTICE_FILE = /^(licen[cs]e|copying|notice|third.?party)/i;

const COMPILED_IN = `libpg-query.wasm is compiled from
- libpg_query (BSD-3-Clause), Copyright (c) Lukas Fittl: https://github.com/pganalyze/libpg_query
- PostgreSQL (PostgreSQL License), Copyright (c) PostgreSQL Global Development Group and
  the Regents of the University of California: https://www.postgresql.org/about/licence/`;

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const manifestOf = (name) => JSON.parse(read('node_modules', name, 'package.json'));

function importedPackages(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /(?<!\.test)\.(tsx?|css)$/.test(name))
    .flatMap((name) => [...read(folder, name).matchAll(IMPORTED_PACKAGE)].map(([, found]) => found));
}

function shippedPackages() {
  const shipped = new Set();
  const add = (name) => {
    const isOurs = name.startsWith('@deltaboard/');
    const isInstalled = existsSync(join(ROOT, 'node_modules', name, 'package.json'));
    if (shipped.has(name) || isOurs || name.startsWith('@types/') || !isInstalled) return;
    shipped.add(name);
    Object.keys(manifestOf(name).dependencies ?? {}).forEach(add);
  };
  ['app', 'engine/src'].flatMap(importedPackages).forEach(add);
  return [...shipped].sort();
}

function noticeOf(name) {
  const { version, license, repository, homepage } = manifestOf(name);
  const source = repository?.url ?? repository ?? homepage;
  const files = readdirSync(join(ROOT, 'node_modules', name)).filter((file) => NOTICE_FILE.test(file));
  const texts = files.map((file) => read('node_modules', name, file).trim());
  return [`${name} ${version} (${license})${source ? `\nSource code: ${source}` : ''}`, ...texts].join(
    '\n\n',
  );
}

export function thirdPartyNotices() {
  const sections = [
    `Deltaboard\n\n${read('LICENSE')}\nIt includes the following works, each under its own terms.`,
    read('public/data/CREDITS.md').trim(),
    ...shippedPackages().map(noticeOf),
    COMPILED_IN,
  ];
  return `${sections.join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
}
