/** An EDN file: queries, and transactions that are one tick each. Each attribute is a table with the columns e and v. */
import type { Span } from '../../algebra/errors.js';
import type { Entries } from '../../circuit/document.js';
import { freshId } from '../../circuit/edit.js';
import { spread } from '../disjunction.js';
import { columnNames } from '../draw/pen.js';
import { callOf } from '../functors.js';
import type { Constant, Program, Relation, Rule, Term } from '../rules.js';
import { literalsWithin, substituted, variableSupply, type Substitution } from '../variables.js';
import { retyped } from './constants.js';
import { WIDEN } from './functors.js';
import { columnOf, Kinds } from './kinds.js';
import { DATOMS, isQuery, QueryParser } from './query.js';
import { readEdn } from './reader.js';
import { Facts, transactionOf, type Declaration, type Transaction } from './transactions.js';

function datomRule(attribute: string, span: Span): Rule {
  const [e, v] = ['e', 'v'].map((name): Term => ({ kind: 'variable', name, span })) as [Term, Term];
  const a: Term = { kind: 'constant', value: attribute, types: ['keyword'], span };
  const args = [callOf(WIDEN, [e], span), a, callOf(WIDEN, [v], span)];
  return {
    head: { kind: 'atom', relation: DATOMS, args, span },
    body: [{ kind: 'atom', relation: attribute, args: [e, v], span }],
    span,
  };
}

function kindsOf(
  attributes: Iterable<string>,
  rules: readonly Rule[],
  transactions: readonly Transaction[],
): Kinds {
  const kinds = new Kinds();
  for (const attribute of attributes) kinds.add(columnOf(attribute, 0), ['entity']);
  for (const { operations, declarations } of transactions) {
    for (const { attribute, type } of declarations) kinds.add(columnOf(attribute, 1), [type ?? 'entity']);
    for (const { adds, entity, attribute, value } of operations)
      if (adds) [entity, value!].forEach(({ types }, i) => kinds.add(columnOf(attribute!, i), types));
  }
  for (const rule of rules) kinds.addRule(rule);
  kinds.settle();
  return kinds;
}

function ticksOf(
  transactions: readonly Transaction[],
  declarations: readonly Declaration[],
  tables: readonly Relation[],
  data: Entries,
): Entries[] {
  const single = new Set(declarations.filter(({ isSingle }) => isSingle).map(({ attribute }) => attribute));
  const stores = new Map(
    tables.map((table) => [table.name, { table, facts: new Facts(table.input!, single.has(table.name)) }]),
  );
  for (const { facts } of stores.values()) facts.load(data);
  return (transactions.length > 0 ? transactions : [{ operations: [] }]).map(({ operations }) => {
    for (const { adds, entity, attribute, value } of operations) {
      for (const { table, facts } of attribute === undefined ? stores.values() : [stores.get(attribute)!]) {
        const cell = (constant: Constant, i: number): Constant['value'] =>
          retyped(constant, table.columns[i]!.type).value;
        if (adds) facts.add(cell(entity, 0), cell(value!, 1));
        else facts.retract(cell(entity, 0), value && cell(value, 1));
      }
    }
    return Object.fromEntries([...stores.values()].flatMap(({ facts }) => facts.entry()));
  });
}

export function parseEdn(text: string): Program {
  const forms = readEdn(text);
  const fresh = variableSupply();
  const queries = forms.filter(isQuery).map((form, i) => new QueryParser(fresh, `#${i}`).query(form));
  const written = forms.filter((form) => !isQuery(form)).map(transactionOf);
  const rules = queries.flatMap((query) => query.rules).flatMap((rule) => spread(rule, fresh));

  const atoms = rules
    .flatMap(({ body }) => literalsWithin(body))
    .filter((literal) => literal.kind === 'atom');
  const mentions = [
    ...atoms.map(({ relation, span }) => ({
      attribute: relation.startsWith(':') ? relation : undefined,
      span,
    })),
    ...written.flatMap(({ declarations, operations }) => [...declarations, ...operations]),
  ];
  const attributes = new Map<string, Span>();
  for (const { attribute, span } of mentions)
    if (attribute !== undefined && !attributes.has(attribute)) attributes.set(attribute, span);
  const datoms = atoms.find(({ relation }) => relation === DATOMS);
  if (datoms) for (const attribute of attributes.keys()) rules.push(datomRule(attribute, datoms.span));

  const kinds = kindsOf(attributes.keys(), rules, written);
  const relations = new Map<string, Relation>();
  const declare = (
    name: string,
    columns: readonly string[],
    rest: Omit<Relation, 'name' | 'columns'>,
  ): void =>
    void relations.set(name, {
      name,
      columns: columns.map((column, i) => ({ name: column, type: kinds.typeAt(columnOf(name, i)) })),
      ...rest,
    });
  const ids = new Set<string>();
  const idFor = (name: string): string => {
    const id = freshId(name, (other) => ids.has(other));
    ids.add(id);
    return id;
  };
  for (const [attribute, span] of attributes)
    declare(attribute, ['e', 'v'], { input: idFor(attribute.slice(1)), span });
  const tables = [...relations.values()];
  if (datoms) declare(DATOMS, ['e', 'a', 'v'], { span: datoms.span });
  const outputs = new Map(queries.map(({ name, rules: [result] }) => [result!.head.relation, idFor(name)]));
  for (const {
    head: { relation, args, span },
  } of rules) {
    const columns = columnNames(args.map((arg) => (arg.kind === 'variable' ? arg.name : 'value')));
    if (!relations.has(relation)) declare(relation, columns, { output: outputs.get(relation), span });
  }

  const retype: Substitution = (term) =>
    term.kind === 'constant' ? retyped(term, kinds.typeAt(term)) : term;
  // A transaction that only declares attributes is no tick.
  const transactions = written.filter(
    ({ operations, declarations }) => operations.length > 0 || declarations.length === 0,
  );
  return {
    relations,
    rules: rules.map(({ head, body, span }) => ({
      head: substituted(head, retype),
      body: body.map((literal) => substituted(literal, retype)),
      span,
    })),
    ticks: (data) =>
      ticksOf(
        transactions,
        written.flatMap(({ declarations }) => declarations),
        tables,
        data,
      ),
    tickSpans: transactions.map(({ span }) => span),
  };
}
