/** The syntax tree of the SQL/JSON path language. */
import type { JsonNode } from '../../../algebra/sql/index.js';

export interface Path {
  /** In lax mode arrays are unwrapped, scalars are wrapped, and a missing member is no error. */
  readonly isLax: boolean;
  readonly body: Term;
}

/** Gives a sequence of items. A predicate, used as one, gives true, false or null. */
export type Term =
  | { readonly kind: '$' | '@' | 'last' }
  | { readonly kind: 'literal'; readonly value: JsonNode }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'steps'; readonly start: Term; readonly steps: readonly Step[] }
  | { readonly kind: 'sign'; readonly operator: string; readonly operand: Term }
  | { readonly kind: 'arithmetic'; readonly operator: string; readonly left: Term; readonly right: Term }
  | { readonly kind: 'predicate'; readonly predicate: Predicate };

export type Predicate =
  | { readonly kind: 'and' | 'or'; readonly left: Predicate; readonly right: Predicate }
  | { readonly kind: 'not' | 'is unknown'; readonly operand: Predicate }
  | { readonly kind: 'exists'; readonly operand: Term }
  | { readonly kind: 'test'; readonly operator: string; readonly left: Term; readonly right: Term }
  | { readonly kind: 'like_regex'; readonly operand: Term; readonly pattern: string; readonly flags: string };

export type Step =
  | { readonly kind: 'members' | 'elements' }
  | { readonly kind: 'member' | 'method'; readonly name: string }
  | { readonly kind: 'subscripts'; readonly ranges: readonly (readonly [Term, Term])[] }
  /** `.**{from to to}`, with Infinity for `last`. */
  | { readonly kind: 'descendants'; readonly from: number; readonly to: number }
  | { readonly kind: 'filter'; readonly predicate: Predicate };
