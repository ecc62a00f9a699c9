/** CREATE TABLE. */
import type { ColumnDef, Constraint, CreateStmt, DefElem, Node, RangeVar } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { BIGINT, INTEGER, isIntegerType, type Column, type SqlType } from '../../algebra/sql/index.js';
import { builtinName, checkNode, checkTypeName, columnsOf, located } from '../../expression/index.js';
import type { Database } from '../data/database.js';
import { Sequence, Table, type TableColumn } from '../data/table.js';
import { addConstraint } from './define-constraints.js';
import { refuseParts } from './refusals.js';
import { defaultFor, evaluatorFor, overRow } from './table-expressions.js';
import type { ScriptText } from './text.js';

const SMALLINT: SqlType = { name: 'smallint' };
const SERIALS = new Map<string, SqlType>(
  Object.entries({
    smallserial: SMALLINT,
    serial2: SMALLINT,
    serial: INTEGER,
    serial4: INTEGER,
    bigserial: BIGINT,
    serial8: BIGINT,
  }),
);

export function requireDistinctNames(columns: readonly Column[]): void {
  const seen = new Set<string>();
  const repeated = columns.find(({ name }) => seen.size === seen.add(name).size);
  if (repeated) throw new ExpressionError(`column "${repeated.name}" specified more than once`);
  if (columns.length === 0) throw new ExpressionError('a relation without columns is not supported');
}

/** The name of a new relation; undefined if it is taken and the statement allows for that. */
export function newName(written: RangeVar, database: Database, mayExist = false): string | undefined {
  const name = database.nameOf(written);
  if (!database.relations.has(name)) return name;
  if (mayExist) return undefined;
  throw database.text.error(`relation "${name}" already exists`, written.location);
}

export function declareTable(table: Table, database: Database, span: Span): Table {
  requireDistinctNames(table.columns);
  database.record(database.relations, table.name, table);
  database.declarations.set(table, span);
  return table;
}

function identitySequence(type: SqlType, options: readonly Node[] = []): Sequence {
  if (!isIntegerType(type))
    throw new ExpressionError('identity column type must be smallint, integer, or bigint');
  const given = new Map<string, bigint>();
  for (const node of options) {
    const { defname, arg } = (node as { DefElem: DefElem }).DefElem;
    // A cache changes nothing for one session, and NO MINVALUE and NO MAXVALUE are the defaults.
    if (defname === 'cache' || !arg) continue;
    if (defname !== 'start' && defname !== 'increment')
      throw new ExpressionError(`${defname!.toUpperCase()} is not supported for an identity column`);
    const digits = 'Integer' in arg ? String(arg.Integer.ival ?? 0) : 'Float' in arg ? arg.Float.fval! : '';
    if (!/^-?\d+$/.test(digits)) throw new ExpressionError(`${defname.toUpperCase()} must be a whole number`);
    given.set(defname, BigInt(digits));
  }
  const step = given.get('increment') ?? 1n;
  if (step === 0n) throw new ExpressionError('INCREMENT must not be zero');
  return new Sequence(type, given.get('start') ?? (step > 0n ? 1n : -1n), step);
}

function columnOf({ colname, typeName, collClause }: ColumnDef, text: ScriptText): TableColumn {
  const serial = typeName!.arrayBounds ? undefined : SERIALS.get(builtinName(typeName!.names));
  if (serial) return { name: colname!, type: serial, sequence: new Sequence(serial, 1n, 1n), isSerial: true };
  if (collClause) {
    const collated: Node = { CollateClause: { ...collClause, arg: { A_Const: { isnull: true } } } };
    checkNode(collated, { source: text.source, column: () => undefined as never });
  }
  return { name: colname!, type: located(text.source, typeName!.location, () => checkTypeName(typeName!)) };
}

/** Gives the column its default. Its other constraints come back as the table constraints that they stand for. */
function readColumnClauses(
  { colname, constraints: nodes = [] }: ColumnDef,
  column: TableColumn,
  table: Table,
  database: Database,
): Constraint[] {
  const { text } = database;
  const keys: Node[] = [{ String: { sval: colname! } }];
  const found: Constraint[] = [];
  for (const node of nodes) {
    const clause = (node as { Constraint: Constraint }).Constraint;
    const { contype, raw_expr: expr } = clause;
    located(text.source, clause.location, () => {
      const fills =
        contype === 'CONSTR_DEFAULT' || contype === 'CONSTR_IDENTITY' || contype === 'CONSTR_GENERATED';
      if (fills && (column.fallback ?? column.sequence ?? column.generate))
        throw new ExpressionError(`multiple default values specified for column "${colname}"`);
      if (contype === 'CONSTR_DEFAULT') {
        column.fallback = defaultFor(column, expr!, database);
      } else if (contype === 'CONSTR_IDENTITY') {
        column.sequence = identitySequence(column.type, clause.options);
        column.refusesValues = clause.generated_when === 'a';
      } else if (contype === 'CONSTR_GENERATED') {
        const value = overRow(expr!, table, text);
        column.generate = evaluatorFor(column, value);
        column.reads = columnsOf(value).map(({ index }) => index);
      } else if (contype === 'CONSTR_ATTR_DEFERRED' || contype === 'CONSTR_ATTR_NOT_ENFORCED') {
        if (found.length === 0) throw new ExpressionError('misplaced constraint attribute');
        found.push({
          ...found.pop(),
          [contype === 'CONSTR_ATTR_DEFERRED' ? 'initdeferred' : 'skip_validation']: true,
        });
      } else if (contype !== 'CONSTR_NULL' && !contype!.startsWith('CONSTR_ATTR')) {
        found.push({ ...clause, keys, fk_attrs: keys });
      }
    });
  }
  return column.sequence ? [...found, { contype: 'CONSTR_NOTNULL', keys }] : found;
}

export function createTable(written: CreateStmt, database: Database, span: Span): Table | undefined {
  const { text } = database;
  const { relation, tableElts: elements = [], oncommit } = written;
  refuseParts(written, {
    partbound: 'PARTITION OF',
    partspec: 'PARTITION BY',
    inhRelations: 'INHERITS',
    ofTypename: 'a typed table',
  });
  if (oncommit === 'ONCOMMIT_DELETE_ROWS' || oncommit === 'ONCOMMIT_DROP')
    throw new ExpressionError('ON COMMIT is not supported');
  const like = elements.find((element) => 'TableLikeClause' in element);
  if (like) throw text.error('LIKE is not supported; list the columns', like);
  const name = newName(relation!, database, written.if_not_exists);
  if (name === undefined) return undefined;

  const definitions = elements.flatMap((element) => ('ColumnDef' in element ? [element.ColumnDef] : []));
  const columns = definitions.map((definition) => columnOf(definition, text));
  const table = declareTable(new Table(name, columns), database, span);
  const constraints = [
    ...definitions.flatMap((definition, i) => readColumnClauses(definition, columns[i]!, table, database)),
    ...elements.flatMap((element) => ('Constraint' in element ? [element.Constraint] : [])),
  ];
  const circular = columns.findIndex(({ reads }) => reads?.some((i) => columns[i]!.generate));
  if (circular >= 0)
    throw text.error('a generated column cannot read a generated column', definitions[circular]!.location);
  // A foreign key may refer to a key of its own table that is written after it.
  const isForeign = ({ contype }: Constraint): number => Number(contype === 'CONSTR_FOREIGN');
  for (const constraint of constraints.sort((a, b) => isForeign(a) - isForeign(b)))
    addConstraint(database, table, constraint);
  return table;
}
