import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import type { FormulaProps } from './Formula.js';

export default function Typeset({ tex, display = false }: FormulaProps): ReactElement {
  const host = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    katex.render(tex, host.current!, { displayMode: display, throwOnError: false, strict: false });
  }, [tex, display]);
  return <span ref={host} className="formula" />;
}
