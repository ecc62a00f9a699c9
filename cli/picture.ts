/** Pictures on the command line. Layout and rasterizing are large, so each is loaded only where it is needed. */
import { own, type Circuit, type Step } from '@deltaboard/engine';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { layOut } from '../drawing/layout/arrange.js';
import {
  graphvizOf,
  pixelRatio,
  plateOf,
  platesOf,
  svgOf,
  tikzOf,
  type Svg,
} from '../drawing/pictures/index.js';

const { resolve } = createRequire(import.meta.url);

/** With a font of its own, so that every machine draws the same. */
async function rasterize(svg: Svg): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(readFile(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const folder = join(dirname(resolve('@fontsource/jetbrains-mono/package.json')), 'files');
  const files = (await readdir(folder)).filter((name) => /-[46]00-normal\.woff2$/.test(name));
  // The first face of a weight is the one that a line is set in, and the others supply what it lacks.
  const ordered = files.sort((a, b) => Number(/latin-\d/.test(b)) - Number(/latin-\d/.test(a)));
  const fontBuffers = await Promise.all(ordered.map((name) => readFile(join(folder, name))));
  const fitTo = { mode: 'zoom', value: pixelRatio(svg) } as const;
  return new Resvg(svg.text, { fitTo, font: { fontBuffers } }).render().asPng();
}

async function withLayout(circuit: Circuit): Promise<Circuit> {
  if (circuit.nodes.some(({ id }) => own(circuit.layout, id))) return circuit;
  const { default: ELK } = await import('elkjs');
  return layOut(circuit, new ELK());
}

export async function picture(
  written: Circuit,
  format: string,
  steps?: readonly Step[],
): Promise<string | Uint8Array> {
  const isGraphviz = format === 'dot' || format === 'graphviz';
  const circuit = isGraphviz ? written : await withLayout(written);
  const plates = steps ? platesOf(circuit, steps) : [plateOf(circuit)];
  if (isGraphviz) return graphvizOf(plates);
  if (format === 'tikz') return tikzOf(plates);
  const svg = svgOf(plates, circuit.title ?? 'Circuit');
  return format === 'png' ? rasterize(svg) : svg.text;
}
