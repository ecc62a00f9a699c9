/** A Soufflé program: its directives, between which the clauses stand. */
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { closestName } from '../../expression/index.js';
import { declared } from '../check/typing.js';
import { spread } from '../disjunction.js';
import type { Atom, Attribute, Program, Relation, Rule, Variable } from '../rules.js';
import { variableSupply } from '../variables.js';
import { ClauseParser } from './clauses.js';
import { Cursor } from './cursor.js';
import { REDUCERS } from './functors.js';
import { preprocessed } from './preprocessor.js';
import { withScopes } from './scoping.js';
import { stringValue, tokensOf, unsupported, type Token } from './tokens.js';
import { readDefinition, Types } from './types.js';

const REFUSED_DIRECTIVES = new Map([
  ...['comp', 'init', 'override'].map((word) => [word, `components (.${word}) are`] as const),
  ['functor', 'user-defined functors (.functor) are'],
  ['lattice', 'lattices (.lattice) are'],
  ['include', '.include is'],
  ['limitsize', '.limitsize is'],
]);

const USES = ['input', 'output', 'printsize'];
/** They choose a data structure or an optimization, and change no result. */
const HINTS = ['btree', 'btree_delete', 'brie', 'inline', 'no_inline', 'magic', 'no_magic', 'overridable'];

function atomOf(relation: string, args: readonly Variable[], span: Span): Atom {
  return { kind: 'atom', relation, args, span };
}

/** Reflexive, symmetric and transitive. */
function equivalenceRules({ name, columns, span }: Relation): Rule[] {
  if (columns.length !== 2)
    throw new ExpressionError(`wrong arity: the eqrel ${name} must have 2 columns`, span);
  const pair = (names: string): Atom =>
    atomOf(
      name,
      [...names].map((letter) => ({ kind: 'variable', name: letter, span })),
      span,
    );
  return [
    ['xx', 'xy'],
    ['yx', 'xy'],
    ['xz', 'xy', 'yz'],
  ].map(([head, ...body]) => ({ head: pair(head!), body: body.map(pair), span }));
}

class ProgramParser {
  private readonly cursor: Cursor;
  private readonly types: Types;
  private readonly fresh = variableSupply();
  private readonly relations = new Map<string, Relation>();
  private readonly rules: Rule[] = [];
  private readonly uses: ({ readonly use: string; readonly name: Token } & Pick<Relation, 'parameters'>)[] =
    [];

  private readonly directives = new Map<string, (word: Token) => unknown>([
    ['decl', (word) => this.declare(word)],
    ...USES.map((use) => [use, () => this.use(use)] as const),
    ...['type', 'symbol_type', 'number_type'].map(
      (form) => [form, (word: Token) => this.types.named(readDefinition(word, this.cursor).name)] as const,
    ),
    ['plan', () => this.skipPlan()],
    ['pragma', () => this.skipPragma()],
    ['once', () => undefined],
  ]);

  constructor(text: string) {
    const tokens = preprocessed(tokensOf(text));
    this.cursor = new Cursor(tokens);
    this.types = new Types(tokens);
  }

  parse(): Program {
    const { cursor, fresh, relations, rules } = this;
    const clauses = new ClauseParser(cursor, fresh, (name) => this.types.named(name).type);
    while (cursor.peek().kind !== 'end') {
      if (cursor.accept('.')) this.directive(cursor.expectKind('name', 'a directive such as .decl'));
      else if (cursor.is('%')) throw cursor.unexpected('a rule or a directive. A comment starts with //');
      else
        for (const rule of clauses.clause().flatMap((written) => spread(written, fresh)))
          rules.push(withScopes(rule, fresh));
    }
    this.applyUses();
    return { relations, rules, ticks: (data) => [data], tickSpans: [] };
  }

  private directive(word: Token): void {
    const [read, refused] = [this.directives.get(word.text), REFUSED_DIRECTIVES.get(word.text)];
    if (refused) throw unsupported(refused, word);
    if (read) return void read(word);
    const near = closestName(word.text, [...this.directives.keys()]);
    throw new ExpressionError(
      `there is no directive .${word.text}${near ? `; did you mean .${near}?` : ''}`,
      word,
    );
  }

  private names(): Token[] {
    return this.cursor.separated(',', () => this.cursor.expectKind('name', 'the name of a relation'));
  }

  private columns(): Attribute[] {
    const { cursor } = this;
    const seen = new Set<string>();
    return cursor.bracketed(() => {
      const name = cursor.expectKind('name', 'the name of a column');
      if (seen.size === seen.add(name.text).size)
        throw new ExpressionError(`the column ${name.text} is declared twice`, name);
      cursor.expect(':', '":" and a type');
      return { name: name.text, ...this.types.named(cursor.expectKind('name', 'a type')) };
    });
  }

  private declare(word: Token): void {
    const { cursor, relations } = this;
    const names = this.names();
    const columns = this.columns();
    const qualifiers: string[] = [];
    while ([...HINTS, ...USES, 'eqrel'].includes(cursor.peek().text) && cursor.peek(1).text !== '(')
      qualifiers.push(cursor.take().text);
    if (cursor.is('choice-domain'))
      throw unsupported('choice-domain is', cursor.peek(), 'its choice depends on the order of evaluation');
    for (const name of names) {
      if (relations.has(name.text))
        throw new ExpressionError(`the relation ${name.text} is declared twice`, name);
      const span = names.length > 1 ? name : cursor.since({ ...word, start: word.start - 1 });
      const relation = { name: name.text, columns, span: { start: Math.max(0, span.start), end: span.end } };
      relations.set(name.text, relation);
      for (const use of qualifiers) if (USES.includes(use)) this.uses.push({ use, name });
      if (qualifiers.includes('eqrel')) this.rules.push(...equivalenceRules(relation));
    }
  }

  private use(use: string): void {
    const { cursor } = this;
    const names = this.names();
    const parameter = (): [string, string] => {
      const key = cursor.expectKind('name', 'the name of a parameter');
      cursor.expect('=');
      if (cursor.peek().kind === 'sign') throw cursor.unexpected('the value of the parameter');
      const value = cursor.take();
      return [key.text, value.kind === 'string' ? stringValue(value) : value.text];
    };
    const parameters = new Map(cursor.is('(') ? cursor.bracketed(parameter) : []);
    for (const name of names) this.uses.push({ use, name, parameters });
  }

  private skipPlan(): void {
    const { cursor } = this;
    cursor.separated(',', () => {
      cursor.expectKind('number', 'the number of a version');
      cursor.expect(':');
      cursor.bracketed(() => cursor.expectKind('number', 'the number of an atom'));
    });
  }

  private skipPragma(): void {
    this.cursor.expectKind('string', 'an option in quotes');
    if (this.cursor.peek().kind === 'string') this.cursor.take();
  }

  private applyUses(): void {
    const { relations } = this;
    for (const use of USES) {
      for (const { name, parameters } of this.uses.filter((other) => other.use === use)) {
        const relation = declared(name.text, name, relations, 'relation');
        const output = relation.input === undefined ? name.text : `${name.text}.out`;
        if (use === 'printsize') this.addSize(relation, name);
        else
          relations.set(name.text, {
            ...relation,
            ...(use === 'input' ? { input: name.text, parameters } : { output }),
          });
      }
    }
  }

  /** R.size(n) :- n = count : R(_, …). */
  private addSize(relation: Relation, span: Span): void {
    const name = `${relation.name}.size`;
    if (this.relations.has(name)) return;
    this.relations.set(name, { name, columns: [{ name: 'size', type: 'number' }], output: name, span });
    const result = this.fresh('size', span);
    const body = [
      atomOf(
        relation.name,
        relation.columns.map(() => this.fresh('_', span)),
        span,
      ),
    ];
    const count = {
      kind: 'aggregate',
      result,
      reducer: REDUCERS.get('count')!,
      target: undefined,
      outer: [],
      body,
    } as const;
    this.rules.push({ head: atomOf(name, [result], span), body: [count], span });
  }
}

export function parseSouffle(text: string): Program {
  return new ProgramParser(text).parse();
}
