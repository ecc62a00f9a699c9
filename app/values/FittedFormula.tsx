import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { Formula } from '../ui/Formula.js';
import './values.css';

const SMALLEST_SCALE = 0.72;

/** A line breaks at a `\quad` before it breaks anywhere else. */
function clausesOf(tex: string): string[] {
  const clauses = tex.split(/\\q?quad\b/);
  const standsAlone = (clause: string): boolean =>
    clause.split(/\{|\\begin|\\left/).length === clause.split(/\}|\\end|\\right/).length;
  return clauses.every(standsAlone) ? clauses : [tex];
}

/** A formula for a narrow panel. It breaks where TeX allows, shrinks where it does not, and scrolls as a last resort. */
export function FittedFormula({ tex }: { readonly tex: string }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current!;
    const fit = (): void => {
      element.style.fontSize = '';
      const { clientWidth, scrollWidth } = element;
      if (scrollWidth > clientWidth)
        element.style.fontSize = `${Math.max(SMALLEST_SCALE, (0.97 * clientWidth) / scrollWidth)}em`;
    };
    const typeset = new MutationObserver(fit);
    typeset.observe(element, { childList: true, subtree: true });
    document.fonts.addEventListener('loadingdone', fit);
    fit();
    return () => {
      typeset.disconnect();
      document.fonts.removeEventListener('loadingdone', fit);
    };
  }, []);
  return (
    <div ref={box} className="fitted-formula">
      {clausesOf(tex).map((clause, i) => (
        <Formula key={i} tex={clause} />
      ))}
    </div>
  );
}
