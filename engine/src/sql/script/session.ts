/** Carries out the statements of a script, in order. */
import type { CreateTableAsStmt, Node } from 'libpg-query';
import { DataError, ExpressionError, type Span } from '../../algebra/errors.js';
import type { Entries } from '../../circuit/document.js';
import { build } from '../../expression/index.js';
import type { Database } from '../data/database.js';
import { evaluate } from '../data/evaluate.js';
import { modify, statementScope } from '../data/modify.js';
import { setClock } from '../data/set-clock.js';
import { Statement } from '../data/statement.js';
import { Table } from '../data/table.js';
import { truncate } from '../data/truncate.js';
import { renameColumns } from '../resolve/from.js';
import { resolveQuery } from '../resolve/query.js';
import { alterTable, drop, DROPPABLE, validate } from './alter.js';
import { createIndex } from './define-constraints.js';
import { createTable, declareTable, newName } from './define-table.js';
import { createView } from './define-view.js';
import { refuseParts, unsupportedStatement } from './refusals.js';

import { loadGivenRows } from './ticks.js';
import { Transactions } from './transactions.js';

export class Session {
  readonly transactions: Transactions;
  /** Once this is false, statements only declare. */
  changesData = true;

  constructor(
    readonly database: Database,
    private readonly data: Entries,
  ) {
    this.transactions = new Transactions(this.database);
  }

  run(node: Node, span: Span): void {
    const { database } = this;
    if ('InsertStmt' in node || 'UpdateStmt' in node || 'DeleteStmt' in node) {
      this.changeData(span, (statement) => {
        const returned = modify(node, statementScope(statement), statement);
        if (returned) evaluate(returned, statement);
      });
    } else if ('TruncateStmt' in node) {
      this.changeData(span, () => truncate(node.TruncateStmt, database));
    } else if ('VariableSetStmt' in node && node.VariableSetStmt.name === 'now') {
      this.changeData(span, () => setClock(node.VariableSetStmt, database));
    } else if ('TransactionStmt' in node) {
      if (this.changesData) this.transactions.run(node.TransactionStmt, span);
    } else if ('CreateStmt' in node) {
      this.load(createTable(node.CreateStmt, database, span));
    } else if ('ViewStmt' in node) {
      const { view, query, aliases, replace, withCheckOption } = node.ViewStmt;
      if (withCheckOption !== 'NO_CHECK_OPTION')
        throw new ExpressionError('WITH CHECK OPTION is not supported');
      createView(
        { name: view!, query: query!, columnNames: aliases, ifExists: replace ? 'replace' : 'fail' },
        database,
        span,
      );
    } else if ('CreateTableAsStmt' in node && 'SelectStmt' in node.CreateTableAsStmt.query!) {
      this.createAs(node.CreateTableAsStmt, span);
    } else if ('IndexStmt' in node) {
      const table = createIndex(node.IndexStmt, database);
      if (table) validate(table, database);
    } else if ('AlterTableStmt' in node && node.AlterTableStmt.objtype === 'OBJECT_TABLE') {
      alterTable(node.AlterTableStmt, database);
    } else if ('DropStmt' in node && DROPPABLE.includes(node.DropStmt.removeType!)) {
      drop(node.DropStmt, database);
    } else if ('RefreshMatViewStmt' in node) {
      refuseParts(node.RefreshMatViewStmt, { skipData: 'WITH NO DATA' });
      database.relation(node.RefreshMatViewStmt.relation!);
    } else if (!('CommentStmt' in node || 'VacuumStmt' in node)) {
      throw unsupportedStatement(
        Object.keys(node)[0]!,
        database.text.tokensIn(span).map(({ word }) => word),
      );
    }
  }

  private changeData(span: Span, write: (statement: Statement) => void): void {
    if (!this.changesData) return;
    const statement = new Statement(this.database);
    write(statement);
    statement.finish();
    this.transactions.endStatement(span);
  }

  private load(table: Table | undefined): void {
    if (!table || !this.changesData) return;
    try {
      loadGivenRows(table, this.data, this.database);
      // The rows that they refer to may come from the statement of tick 0.
      if (table.rows.size > 0) validate(table, this.database, this.database.ticks.length === 0);
    } catch (error) {
      throw error instanceof DataError
        ? new DataError(`in the data given for "${table.name}": ${error.message}`)
        : error;
    }
  }

  private createAs(
    { query: node, into, objtype, if_not_exists: mayExist }: CreateTableAsStmt,
    span: Span,
  ): void {
    const { database } = this;
    const { rel, colNames, skipData } = into!;
    if (objtype === 'OBJECT_MATVIEW') {
      refuseParts(into!, { skipData: 'WITH NO DATA' });
      return createView(
        { name: rel!, query: node!, columnNames: colNames, ifExists: mayExist ? 'skip' : 'fail' },
        database,
        span,
      );
    }
    const name = newName(rel!, database, mayExist);
    if (name === undefined) return;
    const statement = new Statement(database);
    const query = resolveQuery(node!, statementScope(statement));
    const columns = renameColumns(query.columns, colNames, name).map((column) => ({
      name: column.name,
      type: build.settle(column.expr).type,
    }));
    const table = declareTable(new Table(name, columns), database, span);
    this.load(table);
    if (skipData || !this.changesData) return statement.finish();
    for (const row of evaluate(query, statement))
      statement.write(table, undefined, row.slice(0, columns.length));
    statement.finish();
    this.transactions.endStatement(span);
  }
}
