import type { ReactElement } from 'react';

/** The maths font has no raised or lowered characters, so these are set as `<sup>` and `<sub>`. */
const SCRIPTS = /(⁻¹|₀|\^Δ)/;
const SCRIPT_ELEMENTS = new Map([
  ['⁻¹', <sup>−1</sup>],
  ['₀', <sub>0</sub>],
  ['^Δ', <sup>Δ</sup>],
]);

/** The paper's notation from its Unicode form, such as `z⁻¹`, `δ₀` or `(↑⋈)^Δ`. */
export function Glyph({ text }: { readonly text: string }): ReactElement {
  return (
    <span className="glyph">
      {text.split(SCRIPTS).map((part, i) => (
        <span key={i}>{SCRIPT_ELEMENTS.get(part) ?? part}</span>
      ))}
    </span>
  );
}
