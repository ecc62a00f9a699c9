import { SQL_GRAMMAR } from '../editors/monaco.js';
import type { Language } from '../script/languages.js';
import { suggestInScript } from './completion.js';
import { STARTER_SCRIPT } from './starter.js';

export const SQL: Language = {
  name: 'SQL',
  grammar: SQL_GRAMMAR,
  suggest: suggestInScript,
  signature: /^[ \t]*CREATE\s+(TABLE|VIEW)\b/im,
  placeholder: 'CREATE TABLE …; CREATE VIEW …; INSERT …;',
  invitation:
    'Paste PostgreSQL tables and views, and their circuit appears as you type. Each INSERT, UPDATE or DELETE is a tick. The other two tabs take Datalog.',
  starter: STARTER_SCRIPT,
  nouns: { table: 'table', output: 'view', tick: 'tick' },
};
