import { circuitOf, derive, newNode, operators, parseCircuit, type Circuit } from '@deltaboard/engine';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contains } from '../geometry.js';
import { figureOf } from '../pictures/figure.js';
import { graphvizOf, pixelRatio, plateOf, platesOf, svgOf, tikzOf } from '../pictures/index.js';
import { escapeTex, notationTex } from '../pictures/tex.js';

const example = (name: string) => parseCircuit(readFileSync(`public/examples/${name}.json`, 'utf8'));
const textsIn = (svg: string) => [...svg.matchAll(/<text [^>]*>([^<]*)<\/text>/g)].map(([, text]) => text!);

const HOSTILE = [
  '</text><script>x',
  '"/><a href="',
  '\\input{/etc/x}',
  '}%$&#^^5c~',
  '>]; evil [a=<',
  '\\N\n\u0000\u202e',
];

/** Each string as an id, a scope, a parameter, a note and the name of a subcircuit. */
function strangers(text: string): Circuit {
  const nodes = [
    { id: `${text}!`, op: 'scope' },
    { id: text, op: 'filter', inputs: [null], where: text, scope: `${text}!` },
    { id: 'plain', op: 'input' },
  ];
  const extras = {
    notes: [{ text, at: [0, 400] }],
    subcircuits: [{ name: `${text}?`, nodes: { part: 'plain' } }],
  };
  return { ...circuitOf(nodes), title: text, ...extras } as Circuit;
}

test('every operator’s sign and name needs no font in SVG, and is mathematics in TikZ', () => {
  const nodes = [...operators.keys()].map((op, i) => ({ ...newNode(op, `n${i}`), incremental: ['tick'] }));
  const { text } = svgOf([{ ...plateOf(circuitOf(nodes)), lifted: true }], '');
  for (const { glyph, name, role } of operators.values()) {
    if (role === 'frame') continue;
    expect(notationTex(`(↑${glyph})^Δ`)).not.toMatch(/unicode|[^ -~]/);
    expect(textsIn(text)).not.toContain(name);
  }
  expect(textsIn(text).join('')).toMatch(/^[ -~−]+$/);
  const defined = new Set([...text.matchAll(/<path id="([^"]+)"/g)].map(([, id]) => id));
  expect([...text.matchAll(/href="#([^"]+)"/g)].filter(([, id]) => !defined.has(id))).toEqual([]);
});

test('a picture holds each node where the canvas has it, and each wire in the style of what it carries', () => {
  const circuit = example('minimum');
  const { bounds, marks } = figureOf(plateOf(circuit));
  const panels = marks.filter((mark) => mark.kind === 'panel');
  expect(panels.map(({ x, y }) => [x, y])).toEqual(circuit.nodes.map(({ id }) => circuit.layout![id]));
  for (const mark of marks) if (mark.kind !== 'line') expect(contains(bounds, mark)).toBe(true);
  // Changes go into ℐ and come out of 𝒟.
  const wires = marks.filter((mark) => mark.kind === 'line' && mark.weight);
  expect(wires).toMatchObject([true, false, false, true].map((dashed) => ({ dashed })));
});

test('a value is written in full where it fits, and counted where it does not', () => {
  const plate = plateOf(example('large-orders'));
  const values = new Map([
    ['orders', [['+1 a'], ['1 row']]],
    ['large', [['x'.repeat(80)], ['9 rows']]],
  ]);
  const texts = textsIn(svgOf([{ ...plate, values }], '').text);
  expect(texts.slice(-2).sort()).toEqual(['+1 a', '9 rows']);
});

test('a derivation has a captioned plate for each step, in every format', () => {
  const circuit = example('closure-naive');
  const steps = derive(circuit);
  const plates = platesOf(circuit, steps);
  const { text, height } = svgOf(plates, '');
  const captions = [...text.matchAll(/aria-label="(\d+\. [^"]+)"/g)].map(([, caption]) => caption);
  expect(captions).toEqual(steps.map(({ title }, i) => `${i + 1}. ${title}`));
  expect(height).toBeGreaterThan(plates.reduce((sum, plate) => sum + figureOf(plate).bounds.height, 0));
  expect(tikzOf(plates).match(/\\begin\{tikzpicture\}/g)).toHaveLength(steps.length);
  const wires = steps.flatMap((step) => step.circuit.nodes.flatMap(({ inputs = [] }) => inputs));
  expect(graphvizOf(plates).match(/^ *\w+ -> \w+ /gm)).toHaveLength(wires.length);
});

test.each(HOSTILE)('%j stays text', (hostile) => {
  const [plates, tame] = [hostile, 'x'].map((text) => [plateOf(strangers(text))]);
  const tagsOf = (markup: string) => new Set(markup.match(/<\/?[a-z]*/g));

  const { text: svg } = svgOf(plates!, hostile);
  expect(tagsOf(svg)).toEqual(tagsOf(svgOf(tame!, 'x').text));
  expect(svg).not.toMatch(/&(?!(amp|lt|gt|quot);)|[^\P{Cc}\n]|\u202e/u);

  const dot = graphvizOf(plates!);
  expect(dot.split('\n')).toHaveLength(graphvizOf(tame!).split('\n').length);
  expect(dot.match(/</g)).toHaveLength(dot.match(/>/g)!.length);
  expect(dot.replaceAll('\\\\', '')).not.toContain('\\');

  const commandsOf = (tex: string) => tex.match(/\\[a-zA-Z]+/g)!;
  const known = new Set([...commandsOf(tikzOf(tame!)), '\\ldots']);
  expect(
    commandsOf(tikzOf(plates!)).filter((name) => !known.has(name) && !name.startsWith('\\text')),
  ).toEqual([]);
  expect(escapeTex(hostile).replace(/\\[#$%&_{}]|\\text[a-z]+\{\}|\\unicode\{\w+\}/g, '')).not.toMatch(
    /[\\{}%$&#^]/,
  );
});

test('a picture too large for TeX or for a canvas is scaled down', () => {
  const nodes = ['a', 'b'].map((id) => ({ id, op: 'input' }));
  const plates = [plateOf({ ...circuitOf(nodes), layout: { a: [0, 0], b: [90_000, 40] } })];
  const across = [...tikzOf(plates).matchAll(/\((-?[\d.]+),/g)].map(([, x]) => Number(x));
  expect(Math.max(...across)).toBeLessThan(16_383);
  const svg = svgOf(plates, '');
  expect(svg.width * pixelRatio(svg)).toBeCloseTo(16_384);
});
