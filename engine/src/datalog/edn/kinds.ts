/**
 * EDN declares no types, so they are read off the values. Columns that share a variable are one class, and a class has
 * the narrowest type that holds every kind of value that reaches it.
 */
import { Classes } from '../check/classes.js';
import { parameterAt, type Functor, type Type } from '../functors.js';
import type { Rule, Term } from '../rules.js';
import { literalsWithin } from '../variables.js';
import { WIDEN } from './functors.js';

/** A term, or the name of a column or a variable. */
type Place = Term | string;

/** `entity` and `number` are no kinds of value. They decide the type of a class that no value reaches. */
type Kind = Type | 'entity';

export function columnOf(relation: string, position: number): string {
  return `${position} ${relation}`;
}

export class Kinds {
  private readonly classes = new Classes<Place, ReadonlySet<Kind>>(new Set());
  /** Values flow from the first place to the second, which may hold more kinds. */
  private readonly widenings: [Place, Place][] = [];
  private rules = 0;

  /** Whether that was news. */
  add(place: Place, kinds: Iterable<Kind>): boolean {
    const known = this.classes.get(place);
    const all = new Set([...known, ...kinds]);
    this.classes.set(place, all);
    return all.size > known.size;
  }

  private unite(a: Place, b: Place): void {
    this.add(b, this.classes.get(a));
    this.classes.merge(a, b);
  }

  addRule({ head, body }: Rule): void {
    const rule = this.rules++;
    const visit = (term: Term): Place => {
      if (term.kind === 'variable') return `rule ${rule} ${term.name}`;
      if (term.kind === 'constant') this.add(term, term.types);
      else apply(term.functor, term.args, term);
      return term;
    };
    const apply = (functor: Functor, args: readonly Term[], result: Place): void => {
      const places = args.map(visit);
      if (functor === WIDEN) this.widenings.push([places[0]!, result]);
      const alike = places.filter((_, i) => parameterAt(functor, i) === 'T');
      if (functor.result === 'T') alike.push(result);
      else if (functor.result.length === 1) this.add(result, functor.result);
      for (const place of alike) this.unite(place, alike[0]!);
      if (alike[0] && functor.generic!.includes('long')) this.add(alike[0], ['number']);
    };
    for (const literal of [head, ...literalsWithin(body)]) {
      if (literal.kind === 'atom')
        literal.args.forEach((arg, i) => this.unite(visit(arg), columnOf(literal.relation, i)));
      if (literal.kind === 'test') visit(literal.condition);
      if (literal.kind === 'aggregate') apply(literal.reducer, [literal.target!], visit(literal.result));
    }
  }

  /** Call it once, after everything is added. */
  settle(): void {
    const widen = (kindsAt: (place: Place) => Kind[]): void => {
      while (this.widenings.filter(([from, to]) => this.add(to, kindsAt(from))).length > 0);
    };
    widen((place) => this.valuesAt(place));
    widen((place) => [this.typeAt(place)]);
  }

  private valuesAt(place: Place): Type[] {
    return [...this.classes.get(place)].filter((kind) => kind !== 'entity' && kind !== 'number');
  }

  typeAt(place: Place): Type {
    const kinds = this.valuesAt(place);
    if (kinds.length === 0) return this.classes.get(place).size > 0 ? 'long' : 'string';
    if (kinds.length === 1) return kinds[0]!;
    return kinds.every((kind) => kind === 'long' || kind === 'double') ? 'double' : 'mixed';
  }
}
