/** A node's size and ports, from the node alone: the layout, the router and the page all draw the same box. */
import { operators, type CircuitNode } from '@deltaboard/engine';
import { CHARACTER_WIDTH, columnsOf, idLines, parameterLines } from './caption.js';
import { GRID, type Size } from './geometry.js';
import { Group } from './group.js';
import { notationOf } from './notation.js';
import type { Nesting } from './scopes.js';

export interface Shape extends Size {
  readonly idLines: readonly string[];
  /** The plain name, unless the notation already spells it. */
  readonly name?: string;
  /** The notation is a word, which is set smaller than a sign. */
  readonly isWord: boolean;
  readonly parameterLines: readonly string[];
  /** Each input's distance below the middle of the node. */
  readonly ports: readonly number[];
  /** Empty where the order of the inputs does not matter. */
  readonly portNames: readonly string[];
  /** The room that the ports' names take. */
  readonly inset: number;
  /** Of a collapsed subcircuit with several outputs, and the room that they take. */
  readonly outputNames: readonly string[];
  readonly outputInset: number;
  /** How many times larger the id and the notation can be set when they have the box to themselves. */
  readonly enlargement: { readonly id: number; readonly notation: number };
  readonly variadic: boolean;
  readonly hasOutput: boolean;
}

export const VARIADIC_PORT_PITCH = 16;
const NAMED_PORT_PITCH = 32;
const MOST_PORT_CHARACTERS = 12;
const MOST_ENLARGEMENT = 2;
const SMALLEST_WIDTH = 56;
const PADDING = { x: 12, y: 14 };
const LINE_HEIGHT = 12;
const GLYPH_HEIGHT = 26;
const NAME_CHARACTER_WIDTH = 4.9;
const PORT_CHARACTER_WIDTH = 5.4;

function notationWidth(notation: string, isWord: boolean): number {
  const widthOf = (character: string): number => {
    if (character === '^') return 0;
    if (' ()⁻¹₀'.includes(character)) return 0.38;
    return /[a-zΔ↑]/.test(character) ? 0.52 : 0.95;
  };
  return [...notation].reduce((sum, character) => sum + widthOf(character), 0) * (isWord ? 16 : 22);
}

function roundUp(length: number): number {
  return Math.ceil(length / (2 * GRID)) * 2 * GRID;
}

export function portCount(node: CircuitNode): number {
  return Math.max(operators.get(node.op)?.ports.length ?? 0, node.inputs?.length ?? 0);
}

/** How far below the middle of a node the one at `place` of `count` ports is. */
export function portOffset(place: number, count: number, pitch = NAMED_PORT_PITCH): number {
  return (place - (count - 1) / 2) * pitch;
}

/** An input of a subcircuit is named after the first port that it feeds. */
export function inputNames(group: Group): string[] {
  return group.ends.map(([end]) => {
    const part = group.partOf(end!.node)!;
    const node = group.parts.get(part)!;
    return portCount(node) > 1
      ? `${part}.${operators.get(node.op)?.ports[end!.port] ?? end!.port + 1}`
      : part;
  });
}

function portCaptions(names: readonly string[]): string[] {
  const shortened = (name: string[]): string[] =>
    name.length > MOST_PORT_CHARACTERS ? [...name.slice(0, 7), '…', ...name.slice(-4)] : name;
  return names.length > 1 ? names.map((name) => shortened([...name]).join('')) : [];
}

function insetFor(names: readonly string[]): number {
  return Math.ceil(Math.max(0, ...names.map((name) => (columnsOf(name) + 0.7) * PORT_CHARACTER_WIDTH)));
}

function measure(node: CircuitNode, clocks: readonly string[]): Shape {
  const group = node instanceof Group ? node : undefined;
  const operator = operators.get(node.op);
  // Ports that expressions name keep their order, however many there are.
  const variadic = (operator?.variadic && !operator.aliases) ?? false;
  const count = portCount(node);
  const portNames = portCaptions(
    group ? inputNames(group) : variadic ? [] : (operator?.aliases?.slice(0, count) ?? operator?.ports ?? []),
  );
  const outputNames = portCaptions(group?.outputs.map((id) => group.partOf(id)!) ?? []);
  const pitch = variadic ? VARIADIC_PORT_PITCH : NAMED_PORT_PITCH;
  const isWord = /[a-z]{3}/i.test(operator?.glyph ?? '');
  const fullName = group ? `Subcircuit of ${group.parts.size}` : (operator?.name ?? node.op.slice(0, 20));
  const name = fullName.toLowerCase() === operator?.glyph.toLowerCase() ? undefined : fullName;
  const text = { idLines: idLines(group?.name ?? node.id), parameterLines: parameterLines(node) };
  const lines = [...text.idLines, ...text.parameterLines];
  const [inset, outputInset] = [insetFor(portNames), insetFor(outputNames)];
  const rows = Math.max(count + (variadic ? 2 : 0), outputNames.length);
  const signWidth = notationWidth(notationOf(node, clocks, true), isWord);
  const contentWidth = Math.max(
    signWidth,
    (name?.length ?? 0) * NAME_CHARACTER_WIDTH,
    ...lines.map((line) => columnsOf(line) * CHARACTER_WIDTH),
  );
  const contentHeight = GLYPH_HEIGHT + (lines.length + (name ? 1 : 0)) * LINE_HEIGHT;
  const width = roundUp(Math.max(SMALLEST_WIDTH, contentWidth + inset + outputInset + PADDING.x));
  const height = roundUp(Math.max(contentHeight + PADDING.y, rows * pitch));
  const idWidth = Math.max(1, ...text.idLines.map(columnsOf)) * CHARACTER_WIDTH;
  const idHeight = text.idLines.length * LINE_HEIGHT;
  const [across, down] = [width - PADDING.x / 2, height - PADDING.y / 2];
  const id = Math.min(MOST_ENLARGEMENT, across / idWidth, down / (idHeight + GLYPH_HEIGHT));
  const notation = Math.min(MOST_ENLARGEMENT, across / signWidth, (down - id * idHeight) / GLYPH_HEIGHT);
  return {
    ...text,
    name,
    isWord,
    portNames,
    inset,
    outputNames,
    outputInset,
    variadic,
    width,
    height,
    enlargement: { id, notation },
    ports: Array.from({ length: count }, (_, port) => portOffset(port, count, pitch)),
    hasOutput: group ? group.outputs.length > 0 : operator?.role !== 'output',
  };
}

const shapes = new WeakMap<CircuitNode, { clocks: string; shape: Shape }>();

export function shapeOf(node: CircuitNode, nesting: Nesting): Shape {
  const clocks = nesting.clocksOf(node.id);
  const key = clocks.join('\n');
  if (shapes.get(node)?.clocks !== key) shapes.set(node, { clocks: key, shape: measure(node, clocks) });
  return shapes.get(node)!.shape;
}
