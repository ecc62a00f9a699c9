import { RowMap, type Row } from '../../algebra/row-map.js';
import { baseType, commonType, TEXT } from '../../algebra/sql/index.js';
import { hashList } from '../../algebra/value.js';
import { build, compile, type CallExpr, type Expr } from '../../expression/index.js';
import { projection } from '../../operators/kernels/rowwise.js';

/** The operands of an equality, converted so that they are equal exactly when they are the same value. */
export function asKeys({ args }: CallExpr): Expr[] {
  const type = args[0]!.type.name === 'char' ? TEXT : baseType(commonType(args[0]!.type, args[1]!.type)!);
  return args.map((arg) => build.coerce(arg, type));
}

const NOWHERE: ReadonlySet<number> = new Set();

/** The places of a table's rows, by the values of some expressions. With `where`, only of the rows that satisfy it. */
export class RowIndex {
  readonly keyOf: (row: Row) => Row | undefined;
  private readonly places = new RowMap<Set<number>>();

  constructor(
    readonly parts: readonly Expr[],
    readonly where?: Expr,
  ) {
    const [key, applies] = [projection(parts.map((expr) => ({ expr }))), where && compile(where)];
    this.keyOf = (row) => (!applies || applies(row) === true ? key(row) : undefined);
  }

  get(key: Row): ReadonlySet<number> {
    return this.places.get(key) ?? NOWHERE;
  }

  add(place: number, row: Row): void {
    const key = this.keyOf(row);
    if (!key) return;
    const hash = hashList(key);
    (this.places.get(key, hash) ?? this.places.insert(key, hash, new Set())).add(place);
  }

  remove(place: number, row: Row): void {
    const key = this.keyOf(row);
    const places = key && this.places.get(key);
    if (places?.delete(place) && places.size === 0) this.places.delete(key!);
  }
}
