import { addGrammar } from '../editors/monaco.js';
import type { Language } from '../script/languages.js';
import { suggesterFor } from './completion.js';

const KEYWORDS = ':find :where :rules :with :db/add :db/retract or and not or-join not-join true false'.split(
  ' ',
);

const grammar = addGrammar(
  'edn',
  {
    comments: { lineComment: ';;' },
    brackets: [
      ['(', ')'],
      ['[', ']'],
      ['{', '}'],
    ],
    wordPattern: /[^\s,;"()[\]{}]+/,
  },
  {
    keywords: KEYWORDS,
    tokenizer: {
      root: [
        [/;.*/, 'comment'],
        [/"/, 'string', '@string'],
        [/[-+]?\d[\w.+-]*/, 'number'],
        [
          /[^\s,;"()[\]{}]+/,
          { cases: { '@keywords': 'keyword', ':.*': 'string', '@default': 'identifier' } },
        ],
      ],
      string: [
        [/[^"\\]+|\\.?/, 'string'],
        [/"/, 'string', '@pop'],
      ],
    },
  },
);

export const EDN: Language = {
  name: 'EDN',
  grammar,
  suggest: suggesterFor({
    word: /(?<=^|[\s,([{])[:a-z][^\s,;"()[\]{}]*$/,
    comment: ';',
    keywords: KEYWORDS,
    spell: ({ name, kind }) => (kind === 'table' ? `:${name}` : name.includes(' ') ? undefined : name),
  }),
  signature: /[[{]\s*:(find|db\/add)\s/,
  placeholder: '{:find [?e] :where [[?e :name "Ada"]]}',
  invitation:
    'Paste a Datalog query in EDN, and its circuit appears as you type. Each attribute is a table, and each transaction is a tick.',
  starter: `{:find [?name]
 :where [[?ada :name "Ada"]
         (knows ?ada ?other)
         [?other :name ?name]]
 :rules [[(knows ?a ?b) [?a :friend ?b]]
         [(knows ?a ?c)
          (knows ?a ?b)
          [?b :friend ?c]]]}

;; Each transaction below is one tick.
[[:db/add 1 :name "Ada"]
 [:db/add 2 :name "Alan"]
 [:db/add 3 :name "Grace"]
 [:db/add 1 :friend 2]]
[[:db/add 2 :friend 3]]
[[:db/retract 1 :friend 2]]
`,
  nouns: { table: 'attribute', output: 'result', tick: 'tick' },
};
