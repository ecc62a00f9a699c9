import { addGrammar } from '../editors/monaco.js';
import type { Language } from '../script/languages.js';
import { suggesterFor } from './completion.js';

const DIRECTIVES = '.decl .type .input .output .printsize'.split(' ');
const KEYWORDS =
  `number symbol unsigned float count sum min max mean range cat strlen substr contains match as to_number
  to_unsigned to_float to_string band bor bxor bnot bshl bshr bshru land lor lxor lnot true false eqrel`.split(
    /\s+/,
  );

const grammar = addGrammar(
  'souffle',
  {
    comments: { lineComment: '//', blockComment: ['/*', '*/'] },
    brackets: [
      ['(', ')'],
      ['{', '}'],
    ],
  },
  {
    keywords: KEYWORDS,
    tokenizer: {
      root: [
        [/\/\/.*/, 'comment'],
        [/\/\*/, 'comment', '@comment'],
        [/"(?:[^"\\]|\\.)*"?/, 'string'],
        [/[.#][a-z_]+(?=\s|$)/, 'keyword'],
        [/(?:0x[\da-fA-F]+|0b[01]+|\d+(?:\.\d+)*)u?/, 'number'],
        [/[a-zA-Z_?][\w?]*/, { cases: { '@keywords': 'keyword', '@default': 'identifier' } }],
        [/:-|!(?!=)/, 'keyword'],
        [/[-+*/%^<>=!;:|]/, 'operator'],
      ],
      comment: [
        [/\*\//, 'comment', '@pop'],
        [/./, 'comment'],
      ],
    },
  },
);

export const SOUFFLE: Language = {
  name: 'Soufflé',
  grammar,
  suggest: suggesterFor({
    // The dot that ends a rule starts no word.
    word: /(?<=^|\s)\.\w*$|[a-zA-Z_?][\w?]*$/,
    comment: '//',
    keywords: [...DIRECTIVES, ...KEYWORDS],
    spell: ({ name }) => (name.includes('.') ? undefined : name),
  }),
  signature: /^[ \t]*\.decl\s/m,
  placeholder: '.decl edge(x: number, y: number)',
  invitation:
    'Paste a Datalog program in Soufflé’s syntax, and its circuit appears as you type. Each .input is a table, whose rows you change in the timeline.',
  starter: `.decl edge, path(x: number, y: number)
.input edge
.output path

// These facts always hold. Add more edges
// in the timeline, tick by tick.
edge(1, 2). edge(2, 3).

path(x, y) :- edge(x, y).
path(x, z) :- path(x, y), edge(y, z).
`,
  nouns: { table: 'input', output: 'output', scope: 'loop' },
};
