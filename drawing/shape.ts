/** A node's size and ports, from the node alone: the layout, the router and the page all draw the same box. */
import { operators, type CircuitNode } from '@deltaboard/engine';
import { CHARACTER_WIDTH, columnsOf, idLines, parameterLines } from './caption.js';
import { GRID, type Size } from './geometry.js';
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
  readonly variadic: boolean;
  readonly hasOutput: boolean;
}

export const VARIADIC_PORT_PITCH = 16;
const NAMED_PORT_PITCH = 32;
const SMALLEST_WIDTH = 56;
const PADDING = { x: 12, y: 14 };
const LINE_HEIGHT = 12;
const GLYPH_HEIGHT = 26;
const NAME_CHARACTER_WIDTH = 4.9;
const PORT_CHARACTER_WIDTH = 5.4;

function notationWidth(notation: string, isWord: boolean): number {
  const widthOf = (character: string): number => {
    if (character === '^') return 0;
    if ('()⁻¹₀'.includes(character)) return 0.38;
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

function measure(node: CircuitNode, clocks: readonly string[]): Shape {
  const operator = operators.get(node.op);
  const variadic = operator?.variadic ?? false;
  const count = portCount(node);
  const portNames = operator && operator.ports.length > 1 && !variadic ? operator.ports : [];
  const pitch = variadic ? VARIADIC_PORT_PITCH : NAMED_PORT_PITCH;
  const isWord = /[a-z]{3}/i.test(operator?.glyph ?? '');
  const fullName = operator?.name ?? node.op.slice(0, 20);
  const name = fullName.toLowerCase() === operator?.glyph.toLowerCase() ? undefined : fullName;
  const text = { idLines: idLines(node.id), parameterLines: parameterLines(node) };
  const lines = [...text.idLines, ...text.parameterLines];
  const inset = Math.ceil(
    Math.max(0, ...portNames.map((port) => (port.length + 0.7) * PORT_CHARACTER_WIDTH)),
  );
  const contentWidth = Math.max(
    notationWidth(notationOf(node, clocks, true), isWord),
    (name?.length ?? 0) * NAME_CHARACTER_WIDTH,
    ...lines.map((line) => columnsOf(line) * CHARACTER_WIDTH),
  );
  const contentHeight = GLYPH_HEIGHT + (lines.length + (name ? 1 : 0)) * LINE_HEIGHT;
  return {
    ...text,
    name,
    isWord,
    portNames,
    inset,
    variadic,
    width: roundUp(Math.max(SMALLEST_WIDTH, contentWidth + inset + PADDING.x)),
    height: roundUp(Math.max(contentHeight + PADDING.y, (count + (variadic ? 2 : 0)) * pitch)),
    ports: Array.from({ length: count }, (_, port) => (port - (count - 1) / 2) * pitch),
    hasOutput: operator?.role !== 'output',
  };
}

const shapes = new WeakMap<CircuitNode, { clocks: string; shape: Shape }>();

export function shapeOf(node: CircuitNode, nesting: Nesting): Shape {
  const clocks = nesting.clocksOf(node.id);
  const key = clocks.join('\n');
  if (shapes.get(node)?.clocks !== key) shapes.set(node, { clocks: key, shape: measure(node, clocks) });
  return shapes.get(node)!.shape;
}
