/** A transaction is one tick, even if it is rolled back. So is each data statement outside one. */
import type { DefElem, TransactionStmt } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import type { Database } from '../data/database.js';

export class Transactions {
  /** The BEGIN of the one that is open. */
  opened: Span | undefined;
  /** The first, which has no name, is the start of the transaction. */
  private savepoints: { readonly name?: string | undefined; rollBack(): void }[] = [];

  constructor(private readonly database: Database) {}

  endStatement(span: Span): void {
    if (!this.opened) this.database.endTick(span);
  }

  run({ kind, options = [], savepoint_name: name, chain }: TransactionStmt, span: Span): void {
    const verb = kind!.replace('TRANS_STMT_', '').replaceAll('_', ' ');
    if (verb.includes('PREPARE')) throw new ExpressionError('two-phase commit is not supported');
    if (verb === 'BEGIN' || verb === 'START') {
      const isReadOnly = ({ defname, arg }: DefElem): boolean =>
        defname === 'transaction_read_only' && 'A_Const' in arg! && arg.A_Const.ival?.ival === 1;
      if (options.some((node) => isReadOnly((node as { DefElem: DefElem }).DefElem)))
        throw new ExpressionError('READ ONLY is not supported');
      return this.begin(span);
    }
    if (!this.opened) throw new ExpressionError(`${verb} needs a BEGIN before it`);
    if (verb === 'SAVEPOINT') return void this.savepoints.push({ name, rollBack: this.database.savepoint() });
    const position =
      name === undefined ? 0 : this.savepoints.findLastIndex((savepoint) => savepoint.name === name);
    if (position < 0) throw new ExpressionError(`savepoint "${name}" does not exist`);
    if (verb.startsWith('ROLLBACK')) this.savepoints[position]!.rollBack();
    this.savepoints.length = position + Number(verb === 'ROLLBACK TO');
    if (position > 0) return;
    const whole = { start: this.opened.start, end: span.end };
    this.opened = undefined;
    this.database.endTick(whole);
    if (chain) this.begin(span);
  }

  private begin(span: Span): void {
    if (this.opened)
      throw new ExpressionError('there is already a transaction in progress; use SAVEPOINT to nest');
    this.opened = span;
    this.database.begin();
    this.savepoints = [{ rollBack: this.database.savepoint() }];
  }
}
