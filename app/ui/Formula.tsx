import { lazy, Suspense, type ReactElement } from 'react';

export interface FormulaProps {
  readonly tex: string;
  /** On a line of its own, with full-size sums. */
  readonly display?: boolean;
}

const Typeset = lazy(() => import('./Typeset.js'));

/** A formula in TeX. KaTeX is loaded when the first one is shown. */
export function Formula(props: FormulaProps): ReactElement {
  return (
    <Suspense fallback={<span className="formula">&nbsp;</span>}>
      <Typeset {...props} />
    </Suspense>
  );
}
