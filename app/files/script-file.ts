import { circuitOf, decodeText, type Circuit } from '@deltaboard/engine';

const SCRIPT_NAME = /\.sql$/i;

export function isScriptFile({ name }: File): boolean {
  return SCRIPT_NAME.test(name);
}

/** A document with only a script. Its circuit follows when the SQL tab has compiled it. */
export async function readScriptFile(file: File): Promise<Circuit> {
  const lines = decodeText(await file.arrayBuffer()).split(/\r\n?|\n/);
  return { ...circuitOf([]), title: file.name.replace(SCRIPT_NAME, ''), sql: { lines } };
}
