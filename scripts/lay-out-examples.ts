// Lays examples out afresh and rewrites them in the standard form: npm run examples NAME…
// They must be named, since a few wide ones are folded to fit the screen and would lose that.
import { parseCircuit, printAsTyped } from '@deltaboard/engine';
import ELK from 'elkjs';
import { readFileSync, writeFileSync } from 'node:fs';
import { layOut } from '../drawing/layout/arrange.js';

const names = process.argv.slice(2);
if (names.length === 0) {
  console.error('Name the examples to lay out, such as: npm run examples bags sum');
  process.exit(2);
}
for (const name of names) {
  const path = `public/examples/${name}.json`;
  const circuit = { ...parseCircuit(readFileSync(path, 'utf8')), layout: undefined };
  writeFileSync(path, printAsTyped(await layOut(circuit, new ELK())));
}
