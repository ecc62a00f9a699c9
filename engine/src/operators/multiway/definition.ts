/** The multi-way join by its definition: every choice of one row from each input that agrees on the variables. */
import type { Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { sameValue, type Value } from '../../algebra/value.js';
import type { ZSet } from '../../algebra/zset.js';
import type { Query } from './query.js';
import { binderOf, type Matches } from './rows.js';

export function everyMatch(query: Query, { emit }: Matches, inputs: readonly ZSet[]): Terms {
  const relations = query.atoms.map((atom) => {
    const bind = binderOf(atom, query);
    return inputs[atom.port]!.entries().flatMap(([row, weight]) => {
      const values = bind(row);
      const bindings =
        values && atom.variables.map((variable) => [variable, values[variable] as Value] as const);
      return bindings ? [{ row, weight, bindings }] : [];
    });
  });
  const output = new Terms();

  function choose(atom: number, bound: ReadonlyMap<number, Value>, match: Row, product: number): void {
    if (atom === relations.length) return emit(output, match, product);
    const agreeing = relations[atom]!.filter(({ bindings }) =>
      bindings.every(
        ([variable, value]) => !bound.has(variable) || sameValue(bound.get(variable) as Value, value),
      ),
    );
    if (query.atoms[atom]!.isTest) {
      const exists = agreeing.reduce((total, { weight }) => total + weight, 0) > 0;
      return choose(atom + 1, bound, [...match, exists], product);
    }
    for (const { row, weight, bindings } of agreeing)
      choose(atom + 1, new Map([...bound, ...bindings]), [...match, ...row], product * weight);
  }

  choose(0, new Map(), [], 1);
  return output;
}
