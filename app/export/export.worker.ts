/** Writes one export from a copy of the document, so that neither the page nor its run waits. */
import {
  CircuitError,
  derive,
  exportChanges,
  exportCsv,
  exportSql,
  exportTicks,
  loadParser,
} from '@deltaboard/engine';
import { parseCircuit, type Circuit, type Diagnostic, type SqlDialect } from '@deltaboard/engine';
import { expose } from 'comlink';
import type { Size } from '../../drawing/geometry.js';
import { graphvizOf, plateOf, platesOf, svgOf, tikzOf, type Plate } from '../../drawing/pictures/index.js';

export interface PictureOrder extends Pick<Plate, 'lifted' | 'values'> {
  readonly kind: 'svg' | 'tikz' | 'dot';
  readonly isDerivation: boolean;
}

export type Order =
  | PictureOrder
  | { readonly kind: 'sql' | 'ticks'; readonly dialect: SqlDialect }
  | { readonly kind: 'csv' | 'changes'; readonly node: string; readonly tick?: number };

export interface Written {
  readonly file: Blob;
  /** The start of the text. */
  readonly excerpt: string;
  readonly isWhole: boolean;
  /** Of an SVG. */
  readonly size?: Size;
}

export type Outcome = Written | { readonly problems: readonly Diagnostic[] };

const LONGEST_EXCERPT = 20_000;

function written(text: string, size?: Size): Written {
  const isWhole = text.length <= LONGEST_EXCERPT;
  const end = isWhole ? text.length : text.lastIndexOf('\n', LONGEST_EXCERPT) + 1 || LONGEST_EXCERPT;
  const file = new Blob([text], { type: size ? 'image/svg+xml' : 'text/plain' });
  return { file, excerpt: text.slice(0, end), isWhole, size };
}

function picture(circuit: Circuit, { kind, isDerivation, lifted, values }: PictureOrder): Written {
  const plates = isDerivation
    ? platesOf(circuit, derive(circuit))
    : [{ ...plateOf(circuit), lifted, values }];
  if (kind !== 'svg') return written((kind === 'tikz' ? tikzOf : graphvizOf)(plates));
  const { text, ...size } = svgOf(plates, circuit.title ?? 'Circuit');
  return written(text, size);
}

function fulfil(circuit: Circuit, order: Order): Written {
  switch (order.kind) {
    case 'sql':
      return written(exportSql(circuit, order.dialect));
    case 'ticks':
      return written(exportTicks(circuit, order.dialect));
    case 'csv':
      return written(exportCsv(circuit, order.node, order.tick));
    case 'changes':
      return written(exportChanges(circuit, order.node));
    default:
      return picture(circuit, order);
  }
}

async function write(document: Blob, order: Order): Promise<Outcome> {
  await loadParser();
  try {
    return fulfil(parseCircuit(await document.text()), order);
  } catch (error) {
    if (error instanceof CircuitError) return { problems: error.diagnostics };
    throw error;
  }
}

export type Write = typeof write;

expose(write);
