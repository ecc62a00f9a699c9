/** Resolves names against the inputs of an operator. */
import { ExpressionError } from '../../algebra/errors.js';
import type { Column } from '../../algebra/sql/index.js';
import { utf8Length } from '../../algebra/sql/jsonb.js';
import type { NamedExpr } from '../expr.js';
import { closestName, quoteIdentifier } from '../identifiers.js';
import type { Source } from '../source.js';
import type { CheckContext } from './context.js';

export interface Relation {
  readonly alias?: string;
  readonly columns: readonly Column[];
}

interface Visible extends NamedExpr {
  readonly alias: string | undefined;
  /** The n of `$n`. */
  readonly position: number;
}

/** The columns that a qualifier such as `l` selects; all of them without one. */
export function visibleColumns(relations: readonly Relation[], qualifier: readonly string[]): Visible[] {
  let position = 0;
  const all = relations.flatMap(({ alias, columns }, side) =>
    columns.map(({ name, type }, index): Visible => ({
      name,
      alias,
      position: ++position,
      expr: { kind: 'column', side, index, type },
    })),
  );
  if (qualifier.length === 0) return all;
  const wanted = qualifier.join('.');
  const aliases = relations.flatMap(({ alias }) => alias ?? []);
  if (aliases.includes(wanted)) return all.filter(({ alias }) => alias === wanted);
  const advice =
    aliases.length > 0 ? `the inputs are ${aliases.join(' and ')}` : 'write the column name alone';
  throw new ExpressionError(`there is no input named "${wanted}"; ${advice}`);
}

function spell({ alias, name }: Visible): string {
  return (alias === undefined ? '' : `${quoteIdentifier(alias)}.`) + quoteIdentifier(name);
}

const MAX_LISTED = 12;

function advise(name: string, columns: readonly Visible[]): string {
  if (columns.length === 0) return 'there are no columns here';
  const closest = closestName(
    name,
    columns.map((column) => column.name),
  );
  const meant = columns.find((column) => column.name === closest);
  if (meant) return `did you mean ${spell(meant)}?`;
  if (columns.length === 1) return `the only column is ${spell(columns[0]!)}`;
  return `the columns are ${columns.slice(0, MAX_LISTED).map(spell).join(', ')}${columns.length > MAX_LISTED ? ', …' : ''}`;
}

function findColumn(words: readonly string[], relations: readonly Relation[]): Visible {
  const name = words.at(-1)!;
  const columns = visibleColumns(relations, words.slice(0, -1));
  // The parser cuts identifiers to 63 bytes.
  const matches = columns.filter(
    (column) =>
      column.name === name ||
      (column.name.startsWith(name) && utf8Length(name + [...column.name.slice(name.length)][0]) > 63),
  );
  if (matches.length === 1) return matches[0]!;
  if (matches.length === 0)
    throw new ExpressionError(`column "${words.join('.')}" does not exist; ${advise(name, columns)}`);
  const distinguishable = new Set(matches.map(({ alias }) => alias)).size === matches.length;
  const choices = matches.map((match) => (distinguishable ? spell(match) : `$${match.position}`));
  throw new ExpressionError(
    `column reference "${words.join('.')}" is ambiguous; write ${choices.join(' or ')}`,
  );
}

export function relationContext(source: Source, relations: readonly Relation[]): CheckContext {
  return {
    source,
    column: (words) => findColumn(words, relations).expr,
    parameter(position) {
      const columns = visibleColumns(relations, []);
      const column = columns[position - 1];
      if (column) return column.expr;
      throw new ExpressionError(
        `there is no column $${position}; the number of columns is ${columns.length}`,
      );
    },
  };
}
