/** Queries and writes on a database of their own. Nothing is changed until its net change is taken for a tick. */
import type { Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { wireWriter, zsetOf } from '../../algebra/wire-type.js';
import type { Entries } from '../../circuit/document.js';
import { build, parseStatements } from '../../expression/index.js';
import type { Database } from '../data/database.js';
import { evaluate } from '../data/evaluate.js';
import { modify, statementScope } from '../data/modify.js';
import { clockEntry, setClock } from '../data/set-clock.js';
import { Statement } from '../data/statement.js';
import { truncate } from '../data/truncate.js';
import { resolveQuery } from '../resolve/query.js';
import type { Query } from '../resolve/scope.js';
import { unsupportedStatement } from '../script/refusals.js';
import { ScriptText } from '../script/text.js';
import type { Catalog } from './catalog.js';
import { Words } from './words.js';

export interface Relation {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export interface Outcome {
  readonly tag: string;
  readonly result?: Relation;
}

export function parseOne(text: string): Node {
  const node = parseStatements(text).statements[0]?.stmt;
  if (!node) throw new ExpressionError('a statement is missing here');
  return node;
}

export class Workspace {
  hasWritten = false;
  private readonly database: Database;

  constructor(
    private readonly catalog: Catalog,
    tick: number,
  ) {
    const database = (this.database = catalog.databaseAt(tick));
    const load = database.onNamed;
    database.onNamed = (relation) => {
      if (this.hasWritten && database.storedViews.has(relation))
        throw new ExpressionError(
          `"${relation.name}" is a view, and will not show this transaction’s writes until they are committed`,
        );
      load?.(relation);
    };
  }

  run(text: string): Outcome {
    const { database } = this;
    const node = parseOne(text);
    database.text = new ScriptText(text);
    const statement = new Statement(database);
    const words = new Words(text);
    let query: Query | undefined;
    if ('SelectStmt' in node) query = resolveQuery(node, statementScope(statement));
    else if ('InsertStmt' in node || 'UpdateStmt' in node || 'DeleteStmt' in node)
      query = modify(node, statementScope(statement), statement);
    else if ('TruncateStmt' in node) truncate(node.TruncateStmt, database);
    else if ('VariableSetStmt' in node && node.VariableSetStmt.name === 'now') this.setClock(node);
    else
      throw unsupportedStatement(
        Object.keys(node)[0]!,
        words.tokens.map(({ word }) => word),
      );

    const result = query && {
      columns: query.columns.map(({ name, expr }) => ({ name, type: build.settle(expr).type })),
      rows: evaluate(query, statement).map((row) => row.slice(0, query.columns.length)),
    };
    const written = statement.rowsWritten;
    statement.finish();
    this.hasWritten ||= written > 0 || !('SelectStmt' in node);

    const verb = /^(Select|Insert|Update|Delete)/.exec(Object.keys(node)[0]!)?.[0].toUpperCase();
    return {
      tag: verb ? `${verb} ${verb === 'SELECT' ? result!.rows.length : written}` : words.at(0)!,
      result,
    };
  }

  /** The net change, as a tick. */
  entries(): Entries {
    const { database, catalog } = this;
    database.checkDeferred();
    const changed = [...database.changes].filter(([, change]) => change.size > 0);
    const entries = changed.map(([{ name, columns }, change]) => [
      name,
      wireWriter(zsetOf(columns), true)(change),
    ]);
    if (database.clockSettings.size > 0) entries.push([catalog.clock!.id, clockEntry(database.now)]);
    return Object.fromEntries(entries) as Entries;
  }

  private setClock({ VariableSetStmt: written }: Extract<Node, { VariableSetStmt: unknown }>): void {
    if (this.catalog.clock?.type.columns[0]!.type.name !== 'timestamp')
      throw new ExpressionError(
        'the circuit has no clock of timestamps. Add one from the palette, or create a view that reads now()',
      );
    setClock(written, this.database);
  }
}
