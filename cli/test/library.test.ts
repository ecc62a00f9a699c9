import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';

test('the built deltaboard/engine imports in plain Node, ready to run', () => {
  const program = `
    import { incrementalize, parseCircuit, start } from 'deltaboard/engine';
    import { readFileSync } from 'node:fs';
    const circuit = parseCircuit(readFileSync('public/examples/lift.json', 'utf8'));
    const run = start(incrementalize(circuit));
    console.log(circuit.ticks.map((entries) => run.step(entries).one_box).join());`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', program]);
  expect(String(printed)).toBe('0,4,12,20,28\n');
  expect(existsSync(manifest.exports['./engine'].types)).toBe(true);
});
