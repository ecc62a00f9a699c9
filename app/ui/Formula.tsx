import { lazy, Suspense, type ReactElement } from 'react';
import { nextPaint } from '../shell/paint.js';

export interface FormulaProps {
  readonly tex: string;
  /** On a line of its own, with full-size sums. */
  readonly display?: boolean;
}

const Typeset = lazy(() => nextPaint().then(() => import('./Typeset.js')));

/** A formula in TeX. KaTeX is loaded once the page around the first one has been painted. */
export function Formula(props: FormulaProps): ReactElement {
  return (
    <Suspense fallback={<span className="formula">&nbsp;</span>}>
      <Typeset {...props} />
    </Suspense>
  );
}
