/** SQL against a document, one statement at a time. A write is the next tick. It keeps nothing that it could not work out again. */
import type { Node } from 'libpg-query';
import { DataError, ExpressionError } from '../../algebra/errors.js';
import { BIGINT, formatValue } from '../../algebra/sql/index.js';
import { difference, ZERO, ZSet } from '../../algebra/zset.js';
import { CircuitError, describeDiagnostic } from '../../circuit/diagnostic.js';
import type { Circuit } from '../../circuit/document.js';
import { Catalog } from './catalog.js';
import type { Connection, Reply, ResultRows, Viewpoint } from './connection.js';
import { explain, withCreated, withDropped } from './definitions.js';
import { closeCursor, deallocate, declareCursor, fetchRows, prepare, preparedText } from './portals.js';
import { commit, doneWith, tickOf, workspaceAt } from './transactions.js';
import { Words } from './words.js';
import { parseOne, type Relation } from './workspace.js';

const MOST_ROWS_SHOWN = 200;

function shown({ columns, rows }: Relation): ResultRows {
  return {
    columns: columns.map(({ name }) => name),
    rows: rows
      .slice(0, MOST_ROWS_SHOWN)
      .map((row) => row.map((value, i) => (value === null ? null : formatValue(value, columns[i]!.type)))),
    count: rows.length,
  };
}

/** One statement at work. */
class Request {
  constructor(
    private readonly catalog: Catalog,
    private readonly connection: Connection,
    private readonly since: number,
  ) {}

  run(text: string): Reply {
    const { connection } = this;
    const words = new Words(text);
    if (words.at(0) === 'SUBSCRIBE') return this.subscribe(words.between(words.at(1) === 'TO' ? 2 : 1));
    if (words.at(-3) === 'AS' && words.at(-2) === 'OF')
      return this.readAsOf(words.between(0, -3), words.at(-1)!);
    const node = parseOne(text);
    if ('TransactionStmt' in node) return this.control(node.TransactionStmt.kind!);
    if ('PrepareStmt' in node)
      return { connection: prepare(connection, node.PrepareStmt, words), message: 'PREPARE' };
    if ('ExecuteStmt' in node) return this.run(preparedText(connection, node.ExecuteStmt, words));
    if ('DeallocateStmt' in node)
      return { connection: deallocate(connection, node.DeallocateStmt), message: 'DEALLOCATE' };
    if ('ClosePortalStmt' in node)
      return { connection: closeCursor(connection, node.ClosePortalStmt), message: 'CLOSE' };
    if ('DeclareCursorStmt' in node) {
      const declared = declareCursor(connection, node.DeclareCursorStmt, words, this.present);
      this.read(declared.cursors.at(-1)!.query, this.present);
      return { connection: declared, message: 'DECLARE' };
    }
    if ('FetchStmt' in node) {
      const [moved, rows] = fetchRows(connection, node.FetchStmt, (query, from) => this.read(query, from));
      return {
        connection: moved,
        message: `${words.at(0)} ${rows.rows.length}`,
        result: node.FetchStmt.ismove ? undefined : shown(rows),
      };
    }
    if ('ExplainStmt' in node) {
      if (node.ExplainStmt.options) throw new ExpressionError('EXPLAIN takes no options');
      const rows = explain(this.catalog, words.between(1));
      return {
        connection,
        message: 'EXPLAIN',
        result: { columns: ['node', 'operator', 'reads', 'with'], rows, count: rows.length },
      };
    }
    return this.define(node, words) ?? this.query(text);
  }

  /** The changes to the subscribed query at each tick that it has yet to report. First come all its rows. */
  poll(): Reply {
    const { query, next } = this.connection.subscription!;
    const { upper } = this.catalog;
    const from = Math.min(next ?? upper - 1, upper);
    let columns: Relation['columns'] = [];
    const rowsAt = (tick: number): ZSet => {
      const relation = this.read(query, { tick, statements: [] });
      columns = relation.columns;
      return ZSet.of(relation.rows.map((row) => [row, 1]));
    };
    let before = next === undefined ? ZERO : rowsAt(from - 1);
    const rows = Array.from({ length: upper - from }, (_, i) => from + i).flatMap((tick) => {
      const after = rowsAt(tick);
      const change = difference(after, before);
      before = after;
      return change.sorted().map(([row, weight]) => [tick, weight, ...row]);
    });
    const result = shown({
      columns: [...['tick', 'diff'].map((name) => ({ name, type: BIGINT })), ...columns],
      rows,
    });
    return {
      connection: { ...this.connection, subscription: { query, next: upper } },
      message: `up to tick ${upper - 1}`,
      result,
    };
  }

  private get present(): Viewpoint {
    return this.connection.transaction ?? { tick: this.catalog.upper - 1, statements: [] };
  }

  private requireReadable(tick: number): void {
    if (tick < this.since && this.since > 0)
      throw new DataError(
        `tick ${tick} cannot be read: the ticks before since, which is ${this.since}, have been compacted into one`,
      );
  }

  private read(query: string, from: Viewpoint): Relation {
    this.requireReadable(from.tick);
    const workspace = workspaceAt(this.catalog, from);

    const hadWritten = workspace.hasWritten;
    const { result } = workspace.run(query);
    if (!result || workspace.hasWritten !== hadWritten)
      throw new ExpressionError('only a query that changes nothing can stand here');
    return result;
  }

  private readAsOf(query: string, written: string): Reply {
    const { upper } = this.catalog;
    if (!/^\d+$/.test(written)) throw new ExpressionError('AS OF takes the number of a tick');
    if (Number(written) >= upper)
      throw new DataError(`tick ${written} cannot be read: it has not been written, and upper is ${upper}`);
    const rows = this.read(query, { tick: Number(written), statements: [] });
    return {
      connection: this.connection,
      message: `SELECT ${rows.rows.length} at tick ${written}`,
      result: shown(rows),
    };
  }

  private subscribe(target: string): Reply {
    this.requireNoTransaction('SUBSCRIBE');
    const query = target.startsWith('(') ? target : `TABLE ${target}`;
    return new Request(this.catalog, { ...this.connection, subscription: { query } }, this.since).poll();
  }

  private requireNoTransaction(what: string): void {
    if (this.connection.transaction) throw new ExpressionError(`${what} cannot run inside a transaction`);
  }

  private control(kind: string): Reply {
    const { transaction, ...connection } = this.connection;
    if (/BEGIN|START/.test(kind)) {
      this.requireNoTransaction('BEGIN');
      return {
        connection: { ...connection, transaction: this.present },
        message: `BEGIN, reading at tick ${this.present.tick}`,
      };
    }
    if (!/(COMMIT|ROLLBACK)$/.test(kind))
      throw new ExpressionError('savepoints and two-phase commit are not supported in a console');
    if (!transaction) throw new ExpressionError('there is no transaction in progress');
    if (kind.endsWith('ROLLBACK')) return { connection, message: 'ROLLBACK' };
    return attempt(
      connection,
      () => ({ connection, ...commit(this.catalog, transaction) }),
      '. The transaction was rolled back',
    );
  }

  private define(node: Node, words: Words): Reply | undefined {
    const isDrop = 'DropStmt' in node && /VIEW/.test(node.DropStmt.removeType!);
    if (!isDrop && !('ViewStmt' in node || 'CreateTableAsStmt' in node || 'CreateStmt' in node))
      return undefined;
    const message = `${words.at(0)} ${words.at(1) === 'TABLE' ? 'TABLE' : 'VIEW'}`;
    this.requireNoTransaction(message);
    const nodes = isDrop ? withDropped(this.catalog, node.DropStmt) : withCreated(this.catalog, words.text);
    return { connection: this.connection, message, nodes };
  }

  private query(text: string): Reply {
    const { catalog, connection, present } = this;
    const workspace = workspaceAt(catalog, present);
    const outcome = workspace.run(text);
    const reply = { connection, message: outcome.tag, result: outcome.result && shown(outcome.result) };
    if (connection.transaction) {
      const transaction = { ...present, statements: [...present.statements, doneWith(text, outcome)] };
      return { ...reply, connection: { ...connection, transaction } };
    }
    return workspace.hasWritten
      ? { ...reply, message: `${outcome.tag} as tick ${catalog.upper}`, tick: tickOf(catalog, workspace) }
      : reply;
  }
}

/** A statement that fails changes nothing. */
function attempt(connection: Connection, action: () => Reply, consequence = ''): Reply {
  try {
    return action();
  } catch (error) {
    const cause =
      error instanceof CircuitError ? describeDiagnostic(error.diagnostics[0]!) : (error as Error).message;
    const place =
      error instanceof ExpressionError && error.span ? `, at character ${error.span.start + 1}` : '';
    return { connection, message: cause + place + consequence, hasFailed: true };
  }
}

export class SqlServer {
  private catalog: Catalog | undefined;

  /** `since` is the first tick that has not been compacted. */
  execute(document: Circuit, connection: Connection, statement: string, since = 0): Reply {
    return attempt(connection, () => this.request(document, connection, since).run(statement));
  }

  /** For a connection with a subscription, which ends if it fails. */
  poll(document: Circuit, connection: Connection): Reply {
    return attempt({ ...connection, subscription: undefined }, () =>
      this.request(document, connection, 0).poll(),
    );
  }

  private request(document: Circuit, connection: Connection, since: number): Request {
    if (!this.catalog?.adopt(document)) this.catalog = new Catalog(document);
    return new Request(this.catalog, connection, since);
  }
}
