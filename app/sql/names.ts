/** The names that fit at a place in a script. It reads tokens and not a tree, since the text is rarely whole while it is typed. */
import { quoteIdentifier, type DeclaredRelation } from '@deltaboard/engine';

export interface Name {
  readonly kind: 'column' | 'table' | 'view' | 'alias';
  /** As it is written in SQL. */
  readonly text: string;
  readonly detail: string;
}

export interface Names {
  readonly names: readonly Name[];
  /** Where the word being typed starts. */
  readonly start: number;
  /** Whether functions and keywords fit too. */
  readonly takesAnyWord: boolean;
}

interface Token {
  readonly kind: 'name' | 'prose' | 'sign';
  /** A name as the catalog has it: folded, or without its quotes. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN =
  /(--.*|\/\*[^]*?(?:\*\/|$)|'[^']*'?|\$(\w*)\$[^]*?(?:\$\2\$|$))|"((?:[^"\n]|"")*)"?|([\p{L}_][\p{L}\d_$]*)|\d+|\S/gu;
const BEFORE_RELATION = new Set(['from', 'join', 'into', 'update', 'truncate', 'references']);
const NO_ALIAS = new Set(
  `as on using where group having window order limit offset fetch union intersect except join inner left right full
   cross natural set values select from returning default and or`.split(/\s+/),
);

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: whole, 1: prose, 3: quoted, 4: word, index }) => {
    const name = quoted?.replaceAll('""', '"') ?? word?.replace(/[A-Z]+/g, (upper) => upper.toLowerCase());
    const kind = prose ? 'prose' : name === undefined ? 'sign' : 'name';
    return { kind, value: name ?? whole, start: index, end: index + whole.length };
  });
}

function isInProse({ kind, value, start, end }: Token, offset: number): boolean {
  const isClosed = !value.startsWith('--') && value.length > 1 && /('|\*\/|\$)$/.test(value);
  return kind === 'prose' && start < offset && (offset < end || (offset === end && !isClosed));
}

function statementAround(tokens: readonly Token[], offset: number): Token[] {
  const first = tokens.findLastIndex(({ value, end }) => value === ';' && end <= offset) + 1;
  const last = tokens.findIndex(({ value, start }) => value === ';' && start >= offset);
  return tokens.slice(first, last < 0 ? undefined : last).filter(({ kind }) => kind !== 'prose');
}

/** The relations that a statement reads or writes, each under its alias or else its name. */
function rangesIn(
  statement: readonly Token[],
  relations: readonly DeclaredRelation[],
): Map<string, DeclaredRelation> {
  const ranges = new Map<string, DeclaredRelation>();
  statement.forEach(({ kind, value }, i) => {
    const relation = kind === 'name' && relations.find(({ name }) => name === value);
    const before = statement[i - 1]?.value ?? '';
    if (!relation || !(BEFORE_RELATION.has(before) || [',', '(', 'using'].includes(before))) return;
    const next = statement[statement[i + 1]?.value === 'as' ? i + 2 : i + 1];
    if (next?.value === '.') return;
    ranges.set(next?.kind === 'name' && !NO_ALIAS.has(next.value) ? next.value : value, relation);
  });
  return ranges;
}

function columnsOf(relation: DeclaredRelation | undefined): Name[] {
  return (
    relation?.columns.map(({ name, type }) => ({
      kind: 'column',
      text: quoteIdentifier(name),
      detail: type,
    })) ?? []
  );
}

/** Undefined inside a string or a comment. */
export function namesAt(
  text: string,
  offset: number,
  relations: readonly DeclaredRelation[],
): Names | undefined {
  const tokens = tokensOf(text);
  if (tokens.some((token) => isInProse(token, offset))) return undefined;
  const statement = statementAround(tokens, offset);
  const typed = statement.find(({ kind, start, end }) => kind === 'name' && start < offset && offset <= end);
  const start = typed?.start ?? offset;
  const [previous, qualifier] = statement
    .filter(({ end }) => end <= start)
    .slice(-2)
    .reverse();
  const ranges = rangesIn(
    statement.filter((token) => token !== typed),
    relations,
  );

  if (previous?.value === '.') {
    const relation =
      ranges.get(qualifier?.value ?? '') ?? relations.find(({ name }) => name === qualifier?.value);
    return { names: columnsOf(relation), start, takesAnyWord: false };
  }
  const declared = relations.map(({ name, kind }): Name => ({
    kind,
    text: quoteIdentifier(name),
    detail: kind,
  }));
  if (BEFORE_RELATION.has(previous?.value ?? '')) return { names: declared, start, takesAnyWord: true };
  const aliases = [...ranges]
    .filter(([alias, { name }]) => alias !== name)
    .map(([alias, { name }]): Name => ({ kind: 'alias', text: quoteIdentifier(alias), detail: name }));
  const columns = (ranges.size > 0 ? [...ranges.values()] : relations).flatMap(columnsOf);
  const distinct = new Map(columns.map((column) => [column.text, column]));
  return { names: [...distinct.values(), ...aliases, ...declared], start, takesAnyWord: true };
}
