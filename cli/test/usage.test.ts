import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { deltaboard } from './support.js';

test('--version and --help are results', () => {
  expect(deltaboard('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(deltaboard('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/run[^]*check/) });
  expect(deltaboard('run', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--data') });
});

test.each([
  'frobnicate',
  'run',
  'run a.json b.json',
  'run a.json --jsno',
  'check a.json',
  'check a.json b.json --trials 0',
  '--port http',
  '--port 70000',
])('"%s" is a wrong call', (call) => {
  expect(deltaboard(...call.split(' '))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error/),
  });
});
