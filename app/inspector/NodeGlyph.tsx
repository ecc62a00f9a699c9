import { operators, type CircuitNode } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { Glyph } from '../ui/Glyph.js';

/** The operator's symbol, or the initial of one that is written as a word. */
export function NodeGlyph({ node }: { readonly node: CircuitNode }): ReactElement {
  const glyph = operators.get(node.op)?.glyph ?? '?';
  return <Glyph text={/^[a-z]{4,}/i.test(glyph) ? glyph[0]! : glyph} />;
}
