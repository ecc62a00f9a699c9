import { phrasesOf, type Phrase } from '@deltaboard/engine';
import { Fragment, type ReactElement } from 'react';
import { Glyph } from '../ui/Glyph.js';
import { toneOf } from '../values/Weight.js';

const TERM = /([+−]\d+) (\((?:'[^']*'|[^()])*\))/g;
/** The signs that the text's font lacks, or would set too small to tell apart. */
const NOTATION = /(z⁻¹|δ₀|Q\^Δ|[ℐ𝒟⋈∫σπ])/u;

/** A wire's value in the timeline's notation. A line never breaks within a row. */
export function ValueText({ text }: { readonly text: string }): ReactElement {
  const terms = [...text.matchAll(TERM)];
  if (terms.map(([term]) => term).join(' ') !== text) return <span className="prose-value">{text}</span>;
  return (
    <span>
      {terms.map(([, weight, row], i) => (
        <Fragment key={i}>
          {i > 0 && ' '}
          <span className="prose-value">
            <span className={`weight ${toneOf(weight!.startsWith('+') ? 1 : -1)}`}>{weight}</span> {row}
          </span>
        </Fragment>
      ))}
    </span>
  );
}

export function Notated({ text }: { readonly text: string }): ReactElement[] {
  return text
    .split(NOTATION)
    .map((part, i) => (i % 2 === 1 ? <Glyph key={i} text={part} /> : <Fragment key={i}>{part}</Fragment>));
}

function Marked({ kind, text }: Phrase): ReactElement {
  if (kind === 'claim') return <ValueText text={text} />;
  if (kind === 'formula') return <Glyph text={text} />;
  if (kind === 'code') return <code>{text}</code>;
  return kind === 'strong' ? (
    <strong>
      <Notated text={text} />
    </strong>
  ) : (
    <Notated text={text} />
  );
}

export function Sentence({ text }: { readonly text: string }): ReactElement[] {
  return phrasesOf(text).map((phrase, i) => <Marked key={i} {...phrase} />);
}

export function Prose({ paragraphs = [] }: { readonly paragraphs?: readonly string[] }): ReactElement[] {
  return paragraphs.map((text, i) => {
    const [first, second] = phrasesOf(text);
    const isSetApart = !second && (first?.kind === 'code' || first?.kind === 'formula');
    return (
      <p key={i} className={isSetApart ? 'set-apart' : undefined}>
        <Sentence text={text} />
      </p>
    );
  });
}
