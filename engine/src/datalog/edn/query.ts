/** A query and its `:rules`, as rules. An attribute is a relation of two columns, named by its keyword. */
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { closestName } from '../../expression/index.js';
import { declared } from '../check/typing.js';
import { callOf, equality } from '../functors.js';
import type { Atom, Body, Literal, Rule, Term, Variable } from '../rules.js';
import {
  isWildcard,
  namesOf,
  renamingApart,
  substituted,
  variablesOf,
  withoutRepeats,
  type Supply,
} from '../variables.js';
import { constantOf } from './constants.js';
import { FUNCTORS, REDUCERS } from './functors.js';
import { entriesOf, expected, isSequence, itemsOf, wordOf, type Collection, type Form } from './reader.js';

/** The relation of all facts, for a pattern whose attribute is a variable. */
export const DATOMS = 'all facts';

const PARTS = [':find', ':where', ':rules', ':in', ':with', ':name'];

export interface Query {
  /** The first is the result's. */
  readonly rules: readonly Rule[];
  readonly name: string;
}

export function isQuery(form: Form): form is Collection {
  if (form.kind === 'map')
    return entriesOf(form).some(([key]) => PARTS.slice(0, 3).includes(wordOf(key) ?? ''));
  return isSequence(form) && PARTS.includes(wordOf(form.items[0]) ?? '');
}

/** Of `{:find [a b] …}` and `[:find a b …]` alike. */
function partsOf(query: Collection): Map<string, Collection> {
  const parts = new Map<string, Collection & { items: Form[] }>();
  const open = (key: Form, items: Form[], { end }: Span): void => {
    const word = wordOf(key) ?? '';
    const near = closestName(word, PARTS);
    if (!PARTS.includes(word))
      throw new ExpressionError(
        `${word || 'this key'} in a query is not supported${near ? `; did you mean ${near}?` : ''}`,
        key,
      );
    if (parts.has(word)) throw new ExpressionError(`the query has ${word} twice`, key);
    parts.set(word, { kind: 'vector', items, start: key.start, end });
  };
  if (query.kind === 'map') {
    for (const [key, value] of entriesOf(query))
      open(key, isSequence(value) ? [...value.items] : [value], value);
    return parts;
  }
  for (const item of query.items) {
    const [word, last] = [...parts].at(-1) ?? [];
    if (item.kind === 'keyword') open(item, [], item);
    else parts.set(word!, { ...last!, items: [...last!.items, item], end: item.end });
  }
  return parts;
}

export class QueryParser {
  constructor(
    private readonly fresh: Supply,
    /** Ends the names of this query's relations, which no other query sees. */
    private readonly suffix: string,
  ) {}

  query(form: Collection): Query {
    const parts = partsOf(form);
    const [find, where] = [parts.get(':find'), parts.get(':where')];
    if (!find?.items.length || !where) throw expected('both :find and :where in this query', form);
    const argument = parts.get(':in')?.items.find((item) => !['$', '%'].includes(wordOf(item) ?? ''));
    if (argument)
      throw new ExpressionError(
        'arguments in :in are not supported; write the value into the query',
        argument,
      );
    const [name] = parts.get(':name')?.items ?? [];
    // A lone pattern may stand without its own brackets.
    const clauses = where.items[0] && !isSequence(where.items[0]) ? [where] : where.items;
    const extra = parts.get(':with')?.items.map((item) => this.variable(item)) ?? [];
    const written = parts.get(':rules')?.items ?? [];
    const isWrapped =
      written.length === 1 &&
      isSequence(written[0]) &&
      written[0].items.every((rule) => isSequence(rule) && isSequence(rule.items[0]));
    const rules = (isWrapped ? (written[0] as Collection).items : written).map((rule) => this.rule(rule));
    return {
      name: name && 'text' in name && name.text !== '' ? name.text.replace(/^:/, '') : 'result',
      rules: [...this.result(find, extra, this.body(clauses), where), ...rules],
    };
  }

  /** With aggregates, the other elements are the key, and each group is a set of the variables that are named. */
  private result(find: Collection, extra: readonly Variable[], body: Body, span: Span): Rule[] {
    const atom = (name: string, args: readonly Term[]): Atom => ({
      kind: 'atom',
      relation: name + this.suffix,
      args,
      span: find,
    });
    const elements = find.items.map((item) => {
      if (item.kind !== 'list') return { variable: this.variable(item) };
      const [name, arg, surplus] = item.items;
      const reducer = REDUCERS.get(wordOf(name) ?? '');
      if (!reducer)
        throw new ExpressionError(
          `${wordOf(name) ?? 'this'} in :find is not supported; the aggregates are ${[...REDUCERS.keys()].join(', ')}`,
          item,
        );
      if (!arg || surplus) throw expected(`one variable after ${reducer.name}`, item);
      return { variable: this.variable(arg), reducer, result: this.fresh(reducer.name, item) };
    });
    const head = atom(
      'result ',
      elements.map(({ variable, result }) => result ?? variable),
    );
    if (elements.every(({ reducer }) => !reducer)) return [{ head, body, span }];

    const rows = atom('rows ', withoutRepeats([...elements.map(({ variable }) => variable), ...extra]));
    const outer = withoutRepeats(elements.flatMap(({ variable, reducer }) => (reducer ? [] : [variable])));
    const aggregates = elements.flatMap(({ variable, reducer, result }): Literal[] => {
      if (!reducer) return [];
      const inner = substituted(
        { kind: 'aggregate', result, reducer, target: variable, outer, body: [rows] },
        renamingApart(namesOf([...outer, result]), this.fresh),
      );
      return [inner];
    });
    return [
      { head, body: [rows, ...aggregates], span: find },
      { head: rows, body, span },
    ];
  }

  private rule(form: Form): Rule {
    const wanted = 'a rule, such as [(name ?x) [?x :attribute _]]';
    const [head, ...clauses] = itemsOf(form, wanted);
    const [name, ...args] = itemsOf(head ?? form, wanted);
    if (name?.kind !== 'symbol') throw expected(wanted, form);
    // Brackets around the first arguments only ask that they be bound early.
    const terms = args
      .flatMap((arg) => (arg.kind === 'vector' ? arg.items : [arg]))
      .map((arg) => this.term(arg));
    return {
      head: { kind: 'atom', relation: name.text + this.suffix, args: terms, span: head! },
      body: this.body(clauses),
      span: form,
    };
  }

  private body(clauses: readonly Form[]): Body {
    return clauses.flatMap((clause) => this.clause(clause));
  }

  private clause(form: Form): Body {
    const items = itemsOf(form, 'a clause, such as [?e :name ?n]');
    const [first, ...rest] = wordOf(items[0]) === '$' ? items.slice(1) : items;
    if (!first) throw expected('a clause, such as [?e :name ?n]', form);
    if (first.kind === 'list') return [this.expression(first, rest)];
    if (form.kind === 'vector') return [this.pattern([first, ...rest], form)];
    const word = wordOf(first) ?? '';
    if (['and', 'or', 'not', 'or-join', 'not-join'].includes(word)) return this.connective(word, rest, form);
    if (first.kind !== 'symbol') throw expected('the name of a rule', first);
    return [
      { kind: 'atom', relation: word + this.suffix, args: rest.map((arg) => this.term(arg)), span: form },
    ];
  }

  private connective(word: string, forms: readonly Form[], span: Span): Body {
    const isJoin = word.endsWith('-join');
    const clauses = forms.slice(Number(isJoin));
    if (clauses.length === 0) throw expected(`${isJoin ? 'variables and ' : ''}a clause after ${word}`, span);
    const listed = isJoin
      ? itemsOf(forms[0]!, `the variables of ${word} in brackets`)
          .flatMap((item) => (item.kind === 'vector' ? item.items : [item]))
          .map((item) => this.variable(item))
      : undefined;
    const hiding = (body: Body): Body => {
      const rename = listed && renamingApart(namesOf(listed), this.fresh);
      return rename ? body.map((literal) => substituted(literal, rename)) : body;
    };
    const named = (body: Body): Variable[] =>
      withoutRepeats(body.flatMap(variablesOf).filter(({ name }) => !name.includes('#')));
    if (word === 'and') return this.body(clauses);
    if (word.startsWith('not')) {
      const body = hiding(this.body(clauses));
      return [{ kind: 'not', outer: listed ?? named(body), body }];
    }
    const branches = clauses.map((clause) => hiding(this.clause(clause)));
    const each = branches.map((branch) => namesOf(named(branch)));
    const stray =
      !isJoin && named(branches.flat()).find(({ name }) => each.some((names) => !names.has(name)));
    if (stray)
      throw new ExpressionError(
        `the variable ${stray.name} is unsafe: it is not in every branch of the or. Name the shared variables with or-join`,
        stray.span,
      );
    return branches.length > 1 ? [{ kind: 'or', branches, span }] : branches[0]!;
  }

  private pattern(items: readonly Form[], span: Span): Atom {
    if (items.length > 3)
      throw new ExpressionError(
        'wrong arity: a pattern has an entity, an attribute and a value, and no more',
        items[3],
      );
    const [e, a, v] = [0, 1, 2].map((i) => (items[i] ? this.term(items[i]) : this.fresh('_', span))) as [
      Term,
      Term,
      Term,
    ];
    if (a.kind === 'variable') return { kind: 'atom', relation: DATOMS, args: [e, a, v], span };
    if (items[1]!.kind !== 'keyword') throw expected('an attribute, such as :name', a.span);
    return { kind: 'atom', relation: wordOf(items[1])!, args: [e, v], span };
  }

  /** `[(f x)]` is a condition, and `[(f x) y]` gives y a value. */
  private expression(call: Collection, [binding, surplus]: readonly Form[]): Literal {
    if (surplus) throw expected('"]" after the variable', surplus);
    if (binding && 'items' in binding)
      throw new ExpressionError('bindings of tuples and collections are not supported', binding);
    const value = this.computed(call);
    return binding ? equality(this.term(binding), value) : { kind: 'test', condition: value };
  }

  private computed(form: Form): Term {
    if (form.kind !== 'list') return this.term(form);
    const [name, ...args] = form.items;
    if (name?.kind !== 'symbol') throw expected('the name of a function', name ?? form);
    const functor = declared(name.text.replace(/^[\w.]+\/(?=.)/, ''), name, FUNCTORS, 'function');
    return callOf(
      functor,
      args.map((arg) => this.computed(arg)),
      form,
    );
  }

  private term(form: Form): Term {
    if (form.kind !== 'symbol') return constantOf(form);
    return form.text === '_' ? this.fresh('_', form) : { kind: 'variable', name: form.text, span: form };
  }

  private variable(form: Form): Variable {
    const term = form.kind === 'symbol' && !form.text.startsWith('.') ? this.term(form) : undefined;
    if (term?.kind === 'variable' && !isWildcard(term)) return term;
    throw expected('a variable', form);
  }
}
