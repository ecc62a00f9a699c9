/** `.type`: aliases, subtypes and unions, each of which comes down to one primitive type. */
import { ExpressionError } from '../../algebra/errors.js';
import { declared } from '../check/typing.js';
import type { Type } from '../functors.js';
import type { Attribute } from '../rules.js';
import { Cursor } from './cursor.js';
import { unsupported, type Token } from './tokens.js';

const PRIMITIVES: readonly Type[] = ['number', 'unsigned', 'float', 'symbol'];

/** What a bare name after each directive is a subtype of. */
const OLD_FORMS = new Map([
  ['type', 'symbol'],
  ['symbol_type', 'symbol'],
  ['number_type', 'number'],
]);

interface Definition {
  readonly name: Token;
  readonly isSubtype: boolean;
  readonly parts: readonly Token[];
}

type Resolved = Required<Omit<Attribute, 'name'>>;

export class Types {
  private readonly definitions = new Map<string, Definition | Type>(PRIMITIVES.map((type) => [type, type]));
  private readonly resolved = new Map<string, Resolved | 'resolving'>();

  /** Reads every type of the program ahead of the rest, since one may be used before it is declared. */
  constructor(tokens: readonly Token[]) {
    for (const cursor = new Cursor(tokens); cursor.peek().kind !== 'end';) {
      const isDirective =
        cursor.take().text === '.' && cursor.peek(1).kind === 'name' && OLD_FORMS.has(cursor.peek().text);
      if (!isDirective) continue;
      const definition = readDefinition(cursor.take(), cursor);
      const { name } = definition;
      if (this.definitions.has(name.text))
        throw new ExpressionError(`the type ${name.text} is declared twice`, name);
      this.definitions.set(name.text, definition);
    }
  }

  named(name: Token): Resolved {
    const known = this.resolved.get(name.text);
    if (known === 'resolving') throw new ExpressionError(`the type ${name.text} is defined by itself`, name);
    if (known) return known;
    this.resolved.set(name.text, 'resolving');
    const definition = declared(name.text, name, this.definitions, 'type');
    const found =
      typeof definition === 'string'
        ? { type: definition, members: [`${definition}/`] }
        : this.resolve(definition);
    const resolved = { type: found.type, subtype: { name: name.text, members: [...new Set(found.members)] } };
    this.resolved.set(name.text, resolved);
    return resolved;
  }

  private resolve({ name, isSubtype, parts }: Definition): { type: Type; members: string[] } {
    const bases = parts.map((part) => this.named(part));
    const { type } = bases[0]!;
    const stranger = bases.find((base) => base.type !== type);
    if (stranger)
      throw new ExpressionError(
        `wrong type: the union ${name.text} mixes ${type} and ${stranger.type}`,
        name,
      );
    const members = bases.flatMap(({ subtype }) => subtype.members);
    return { type, members: isSubtype ? members.map((path) => `${path}${name.text}/`) : members };
  }
}

export function readDefinition(directive: Token, cursor: Cursor): Definition {
  const name = cursor.expectKind('name', 'the name of a type');
  const part = (): Token => {
    if (cursor.is('[')) throw unsupported('records are', cursor.peek());
    if (cursor.peek(1).text === '{') throw unsupported('algebraic data types are', cursor.peek());
    return cursor.expectKind('name', 'a type');
  };
  if (cursor.accept('=')) return { name, isSubtype: false, parts: cursor.separated('|', part) };
  return {
    name,
    isSubtype: true,
    parts: [cursor.accept('<:') ? part() : { ...name, text: OLD_FORMS.get(directive.text)! }],
  };
}
