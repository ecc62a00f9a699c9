// Lays the examples out afresh and rewrites them in the standard form: npm run examples [NAME…]
import { parseCircuit, printCircuit } from '@deltaboard/engine';
import ELK from 'elkjs';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { layOut } from '../app/canvas/layout/arrange.js';

const FOLDER = 'public/examples';

const named = process.argv.slice(2).map((name) => `${name}.json`);
for (const file of named.length > 0 ? named : readdirSync(FOLDER)) {
  const path = `${FOLDER}/${file}`;
  const circuit = { ...parseCircuit(readFileSync(path, 'utf8')), layout: undefined };
  writeFileSync(path, printCircuit(await layOut(circuit, new ELK())));
}
