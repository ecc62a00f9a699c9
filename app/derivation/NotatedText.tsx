import type { ReactNode } from 'react';

/** Text in which `^Δ` is a raised Δ. */
export function NotatedText({ text }: { readonly text: string }): ReactNode {
  return text.split(/(\^Δ)/).map((part, i) => (i % 2 === 1 ? <sup key={i}>Δ</sup> : part));
}
