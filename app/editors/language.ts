/** How PostgreSQL text is coloured. Monaco's own grammar knows only the reserved words, and so misses INSERT and VIEW. */
import type { languages } from 'monaco-editor/editor';

export const EXPRESSION_KEYWORDS =
  'AND OR NOT AS IS NULL IN BETWEEN LIKE ILIKE CASE WHEN THEN ELSE END TRUE FALSE DISTINCT'.split(' ');

export const STATEMENT_KEYWORDS =
  `SELECT, FROM, WHERE, GROUP BY, HAVING, ORDER BY, LIMIT, OFFSET, JOIN, LEFT JOIN,
  RIGHT JOIN, FULL JOIN, CROSS JOIN, INNER, OUTER, NATURAL, LATERAL, ON, USING, UNION, INTERSECT, EXCEPT, ALL, ANY,
  EXISTS, WITH, RECURSIVE, VALUES, OVER, PARTITION BY, WINDOW, ROWS, RANGE, GROUPS, UNBOUNDED, PRECEDING, FOLLOWING,
  CURRENT ROW, EXCLUDE, FILTER, WITHIN GROUP, ASC, DESC, NULLS, FIRST, LAST, FETCH, ONLY, TIES, ORDINALITY, CAST, ARRAY,
  CREATE, ALTER, TABLE, VIEW, MATERIALIZED, INDEX, CONSTRAINT, PRIMARY KEY, FOREIGN KEY, UNIQUE, CHECK, DEFAULT,
  REFERENCES, INSERT, INTO, UPDATE, SET, DELETE, TRUNCATE, CONFLICT, DO, NOTHING, BEGIN, COMMIT, ROLLBACK,
  SAVEPOINT`.split(/,\s+/);

export const GRAMMAR: languages.IMonarchLanguage = {
  ignoreCase: true,
  keywords: [...EXPRESSION_KEYWORDS, ...STATEMENT_KEYWORDS].flatMap((phrase) => phrase.split(' ')),
  tokenizer: {
    root: [
      [/--.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/e'/, 'string', '@escaped'],
      [/'/, 'string', '@string'],
      [/\$([a-z_]\w*|)\$/, 'string', '@dollars.$1'],
      [/"[^"]*"?/, 'identifier'],
      [/(\d[\d_]*\.?\d*|\.\d+)(e[+-]?\d+)?/, 'number'],
      [/\.[a-z_]\w*/, 'identifier'],
      [
        /[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/,
        { cases: { '@keywords': 'keyword', '@default': 'identifier' } },
      ],
      [/[-+*/<>=~!%^&|#?:]/, 'operator'],
    ],
    comment: [
      [/\/\*/, 'comment', '@push'],
      [/\*\//, 'comment', '@pop'],
      [/./, 'comment'],
    ],
    string: [
      [/[^']+|''/, 'string'],
      [/'/, 'string', '@pop'],
    ],
    escaped: [[/[^'\\]+|\\.?/, 'string'], { include: '@string' }],
    dollars: [
      [/\$(\w*)\$/, { cases: { '$1==$S2': { token: 'string', next: '@pop' }, '@default': 'string' } }],
      [/./, 'string'],
    ],
  },
};
