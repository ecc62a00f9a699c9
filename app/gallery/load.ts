import { decodeText, parseCircuit, type Circuit } from '@deltaboard/engine';
import { EXAMPLES, FIRST_EXAMPLE, type ExampleName } from './catalog.js';

/** The path is relative to the page, so that the app can be hosted under any path. */
export async function fetchText(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be fetched (status ${response.status}).`);
  return decodeText(await response.arrayBuffer());
}

/** The example as its file has it, without the rows of its data files. */
export async function loadDrawing(name: ExampleName): Promise<Circuit> {
  return parseCircuit(await fetchText(`examples/${name}.json`));
}

export async function loadExample(name: ExampleName): Promise<Circuit> {
  let circuit = await loadDrawing(name);
  for (const [table, file] of Object.entries(EXAMPLES[name].data ?? {})) {
    const [{ withData }, csv] = await Promise.all([import('./data.js'), fetchText(`data/${file}`)]);
    circuit = withData(circuit, table, csv);
  }
  return circuit;
}

export function firstExample(): Promise<Circuit> {
  return loadExample(FIRST_EXAMPLE);
}
