/** Scripts compile apart from the running circuit, so that an endless statement can be given up without losing the run. */
import { loadParser, type CompiledScript, type Script, type ScriptLanguage } from '@deltaboard/engine';
import { expose } from 'comlink';
import { compileWithRows } from './compile.js';

const ready = loadParser();
let data: Script['data'];

const service = {
  ready: (): Promise<unknown> => ready.then(() => undefined),
  load: (loaded: Script['data']): void => void (data = loaded),
  compile: (language: ScriptLanguage, text: string): CompiledScript => compileWithRows(language, text, data),
};

export type Service = typeof service;

expose(service);
