/** Text for LaTeX. Every character of a user's is an ordinary one or a command chosen here, so none of it can run. */
import { runsOf } from './style.js';

export const MATH_SIGNS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '↑': '{\\uparrow}',
    '→': '{\\to}',
    '−': '{-}',
    '+': '{+}',
    '×': '{\\times}',
    '…': '{\\ldots}',
    '{': '\\{',
    '}': '\\}',
    σ: '\\sigma ',
    π: '\\pi ',
    ω: '\\omega ',
    δ: '\\delta ',
    Δ: '\\Delta ',
    Σ: '\\Sigma ',
    ℐ: '\\mathcal{I}',
    '𝒟': '\\mathcal{D}',
    '∫': '{\\textstyle\\int}',
    '∅': '{\\emptyset}',
    '∪': '{\\cup}',
    '∩': '{\\cap}',
    '∖': '{\\setminus}',
    '⋈': '{\\bowtie}',
    '⟕': '\\outerside{\\kern-.1em\\bowtie}',
    '⟖': '{\\bowtie\\kern-.1em}\\outerside ',
    '⟗': '\\outerside{\\kern-.1em\\bowtie\\kern-.1em}\\outerside ',
    '⋉': '{\\ltimes}',
    '⊳': '{\\vartriangleright}',
    '▷': '{\\triangleright}',
    '◉': '{\\circledcirc}',
    '▤': '{\\boxminus}',
    '↻': '{\\circlearrowright}',
  }),
);

/** What `\outerside` and `\unicode` mean. pdfLaTeX has no glyph for most of Unicode; LuaLaTeX and XeLaTeX ask the font. */
export const DEFINITIONS = String.raw`\def\outerside{{\rlap{\rule[.465em]{.22em}{.04em}}\rule[-.005em]{.22em}{.04em}}}
\def\unicode#1{\ifdefined\Umathchar\symbol{"#1}\else?\fi}`;

/** Accented letters that LaTeX's T1 encoding has. */
const ACCENTED =
  /[\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017e]/;

const NAMED: Partial<Record<string, string>> = {
  '\\': 'backslash',
  '^': 'asciicircum',
  '~': 'asciitilde',
  '`': 'asciigrave',
  "'": 'quotesingle',
  '"': 'quotedbl',
  '<': 'less',
  '>': 'greater',
  '|': 'bar',
};

function escapeCharacter(character: string): string {
  if (NAMED[character]) return `\\text${NAMED[character]}{}`;
  if ('#$%&_{}'.includes(character)) return `\\${character}`;
  if (/[ -~]/.test(character) || ACCENTED.test(character)) return character;
  const sign = MATH_SIGNS.get(character);
  return sign ? `$${sign}$` : `\\unicode{${character.codePointAt(0)!.toString(16).toUpperCase()}}`;
}

/** Braces keep -- and ,, from becoming ligatures, and TeX drops no space that is written as a tie. */
export function escapeTex(text: string): string {
  const escaped = [...text.normalize()].map(escapeCharacter).join('');
  return escaped.replace(/([-,])(?=\1)/g, '$1{}').replace(/(?<=^| ) | $/g, '~');
}

/** The paper's notation, with words upright. */
export function notationTex(notation: string): string {
  const part = (text: string): string => {
    if (/^[a-z\d()]$/i.test(text)) return text;
    return MATH_SIGNS.get(text) ?? `\\textsf{${escapeTex(text)}}`;
  };
  const runs = runsOf(notation).map(({ text, level }) => {
    const tex = (text.match(/[a-z][a-z-]+|./giu) ?? []).map(part).join('');
    return level === 'base' ? tex : `{}${level === 'raised' ? '^' : '_'}{${tex}}`;
  });
  return `$${runs.join('')}$`;
}
