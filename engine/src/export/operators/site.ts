import type { Column } from '../../algebra/sql/index.js';
import type { WireType } from '../../algebra/wire-type.js';
import type { Expr } from '../../expression/index.js';
import { PARTIAL, riskGiven } from '../../expression/risk.js';
import type { Parameters } from '../../operators/parameters.js';
import { parametersOf, type Term } from '../plan/term.js';
import type { Dialect } from '../sql/dialect.js';
import type { Heading, Query, Relation } from '../sql/query.js';
import { Speller } from '../sql/speller.js';
import { Names } from '../sql/text.js';

/** Whether it can fail on some row, other than by an overflow. */
export function isPartial(expr: Expr): boolean {
  const riskOf = (part: Expr): number => riskGiven(part, riskOf);
  return riskOf(expr) === PARTIAL;
}

/** Writes one operator as a query. */
export type Writer = (site: Site) => Query;

/** One term, with the relations that it reads and the heading that it writes. */
export class Site {
  readonly parameters: Parameters;
  /** As the node's parameters know them. */
  readonly types: readonly WireType[];
  readonly speller: Speller;
  /** Whether an expression written so far is partial. */
  mayFail = false;

  constructor(
    readonly term: Term,
    readonly inputs: readonly Relation[],
    readonly out: Heading,
    readonly dialect: Dialect,
    /** The term may hold a negative weight. */
    readonly isSigned: boolean,
  ) {
    [this.parameters, this.types] = parametersOf(term);
    this.speller = new Speller(dialect);
  }

  /** Names the columns of an expression: bare for one relation, as `l.` and `r.` for two. */
  over(...sides: readonly Heading[]): (expr: Expr) => Expr {
    return (expr) => {
      this.mayFail ||= isPartial(expr);
      return this.speller.resolve(expr, (side, index) => {
        const { name, type } = sides[side]!.columns[index]!;
        return this.speller.verbatim(sides.length > 1 ? `${'lr'[side]}.${name}` : name, type);
      });
    };
  }

  printer(...sides: readonly Heading[]): (expr: Expr) => string {
    return (expr) => this.speller.print(this.over(...sides)(expr));
  }

  /** Names for columns that are added beside the relation's. */
  beside({ columns }: Heading): (wanted: string, type: Column['type']) => Column {
    const names = new Names(this.dialect, 'columns');
    const taken = new Set(columns.map(({ name }) => name));
    return (wanted, type) => {
      let name = names.take(wanted);
      while (taken.has(name)) name = names.take(wanted);
      return { name, type };
    };
  }
}
