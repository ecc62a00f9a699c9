import { printType } from '../../algebra/sql/index.js';
import { quoteIdentifier } from '../../expression/index.js';
import type { Dialect } from './dialect.js';
import { isPlainWord } from './keywords.js';

export const POSTGRES: Dialect = {
  title: 'PostgreSQL',
  longestName: 63,
  isBare: (name) => quoteIdentifier(name) === name,
  ownNames: /^pg_/,
  escapes: { text: 'E', name: 'U&' },
  constraints: ['PRIMARY KEY', 'UNIQUE', 'CHECK'],
  followsPostgres: true,
  fence: 'OFFSET 0',
  type: printType,
  copies: (count) => `LATERAL generate_series(1, ${count})`,
};

export const MATERIALIZE: Dialect = {
  ...POSTGRES,
  title: 'Materialize',
  longestName: 255,
  isBare: isPlainWord,
  ownNames: /^(pg|mz)_/,
  escapes: { text: 'E' },
  constraints: [],
  fence: undefined,
};
