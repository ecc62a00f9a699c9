/** What is not supported is refused under the name that it has in SQL. */
import { ExpressionError } from '../../algebra/errors.js';

/** `names` gives the SQL for each part of a parse tree that must be absent. */
export function refuseParts<T extends object>(written: T, names: Partial<Record<keyof T, string>>): void {
  for (const part of Object.keys(names) as (keyof T)[])
    if (written[part]) throw new ExpressionError(`${names[part]} is not supported`);
}

const ADVICE = new Map([
  ['SelectStmt', 'a query by itself has no output; write CREATE VIEW name AS before it'],
  ['MergeStmt', 'MERGE is not supported; use INSERT … ON CONFLICT'],
  ['CopyStmt', 'COPY is not supported; use INSERT, or give the rows as data'],
  ['RenameStmt', 'RENAME is not supported'],
]);

const MODIFIERS =
  /^(OR|REPLACE|TEMP|TEMPORARY|UNLOGGED|CONSTRAINT|MATERIALIZED|FOREIGN|EVENT|DEFAULT|TIME|LOCAL|SESSION)$/;

/** `words` are the statement's first tokens, which name it: CREATE TRIGGER, GRANT, SET search_path. */
export function unsupportedStatement(kind: string, words: readonly string[]): ExpressionError {
  const [verb, ...rest] = words;
  const takesObject = /^(CREATE|ALTER|DROP|SET)$/.test(verb!);
  const object = takesObject ? rest.slice(0, rest.findIndex((word) => !MODIFIERS.test(word)) + 1) : [];
  return new ExpressionError(ADVICE.get(kind) ?? `${[verb, ...object].join(' ')} is not supported`);
}
