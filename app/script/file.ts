import { circuitOf, withScript, type ScriptLanguage } from '@deltaboard/engine';
import { readFileText } from '../bulk/text.js';
import { openCircuit } from '../store/document.js';

const EXTENSIONS: Readonly<Record<string, ScriptLanguage>> = { sql: 'sql', dl: 'souffle', edn: 'edn' };

/** Opens a document with only a script. Its circuit follows when the script tab has compiled it. */
export async function openFile(file: File): Promise<void> {
  const lines = (await readFileText(file)).split(/\r\n?|\n/);
  const dot = file.name.lastIndexOf('.');
  const language = EXTENSIONS[file.name.slice(dot + 1).toLowerCase()];
  openCircuit(withScript({ ...circuitOf([]), title: file.name.slice(0, dot) }, { lines }, language));
}
