/** Transactions as ticks. The facts are a set: adding one that is there, or retracting one that is not, changes nothing. */
import { ExpressionError, type Span } from '../../algebra/errors.js';
import type { Json } from '../../algebra/json.js';
import { own, type Entries } from '../../circuit/document.js';
import { closestName } from '../../expression/index.js';
import type { Type } from '../functors.js';
import type { Constant } from '../rules.js';
import { constantOf } from './constants.js';
import { entriesOf, expected, isSequence, wordOf, type Collection, type Form } from './reader.js';

/** A retraction without a value is of every value, and without an attribute of every fact about the entity. */
export interface Operation {
  readonly adds: boolean;
  readonly entity: Constant;
  readonly attribute?: string;
  readonly value?: Constant;
  readonly span: Span;
}

export interface Declaration {
  readonly attribute: string;
  readonly type: Type | undefined;
  /** A new value replaces the old one. */
  readonly isSingle: boolean;
  readonly span: Span;
}

export interface Transaction {
  readonly operations: readonly Operation[];
  readonly declarations: readonly Declaration[];
  readonly span: Span;
}

const VALUE_TYPES = new Map<string, Type | undefined>([
  ...(['long', 'double', 'string', 'keyword', 'boolean'] as const).map(
    (type) => [`:db.type/${type}`, type] as const,
  ),
  [':db.type/float', 'double'],
  [':db.type/instant', 'string'],
  [':db.type/uuid', 'string'],
  [':db.type/ref', undefined],
]);

/** How many forms may follow each verb. */
const VERBS = new Map([
  [':db/add', [3]],
  [':db/retract', [3, 2]],
  [':db/retractEntity', [1]],
]);

function attributeOf(form: Form): string {
  if (form.kind !== 'keyword') throw expected('an attribute, such as :name', form);
  return form.text;
}

function operationOf(form: Collection): Operation {
  const [verb, entity, attribute, value] = form.items;
  const word = wordOf(verb) ?? '';
  const counts = VERBS.get(word);
  const near = closestName(word, [...VERBS.keys()]);
  if (!counts) throw expected(near ? `${near}, but found ${word}` : ':db/add or :db/retract', verb ?? form);
  if (!counts.includes(form.items.length - 1)) {
    const takes = counts[0] === 1 ? 'an entity' : 'an entity, an attribute and a value';
    throw new ExpressionError(`wrong arity: ${word} takes ${takes}`, form);
  }
  return {
    adds: word === ':db/add',
    entity: constantOf(entity!),
    attribute: attribute && attributeOf(attribute),
    value: value && constantOf(value),
    span: form,
  };
}

function declarationOf(fields: ReadonlyMap<string, Form>, span: Span): Declaration {
  const type = fields.get(':db/valueType');
  if (type && !VALUE_TYPES.has(wordOf(type) ?? ''))
    throw new ExpressionError(`the value type ${wordOf(type) ?? 'here'} is not supported`, type);
  return {
    attribute: attributeOf(fields.get(':db/ident')!),
    type: VALUE_TYPES.get(wordOf(type) ?? ''),
    isSingle: wordOf(fields.get(':db/cardinality')) === ':db.cardinality/one',
    span,
  };
}

/** A lone operation or entity is a transaction too. */
export function transactionOf(form: Form): Transaction {
  if (!isSequence(form) && form.kind !== 'map')
    throw expected(
      'a query such as {:find […] :where […]}, or a transaction such as [[:db/add 1 :name "Ada"]]',
      form,
    );
  const operations: Operation[] = [];
  const declarations: Declaration[] = [];
  for (const item of form.kind === 'map' || form.items[0]?.kind === 'keyword' ? [form] : form.items) {
    if (isSequence(item)) operations.push(operationOf(item));
    else if (item.kind !== 'map') throw expected('an operation, such as [:db/add 1 :name "Ada"]', item);
    else {
      const fields = new Map(entriesOf(item).map(([key, value]) => [attributeOf(key), value]));
      const id = fields.get(':db/id');
      if (fields.has(':db/ident')) declarations.push(declarationOf(fields, item));
      else if (!id) throw expected(':db/id in an entity, or :find in a query', item);
      else
        for (const [attribute, values] of fields)
          for (const value of attribute === ':db/id'
            ? []
            : 'items' in values && values.kind !== 'map'
              ? values.items
              : [values])
            operations.push({
              adds: true,
              entity: constantOf(id),
              attribute,
              value: constantOf(value),
              span: item,
            });
    }
  }
  return { operations, declarations, span: form };
}

type Cell = Constant['value'];

/** One attribute's facts, and what the tick under way has done to them. */
export class Facts {
  private readonly values = new Map<Cell, Set<Cell>>();
  private readonly changes = new Map<string, [Json[], number]>();

  constructor(
    readonly table: string,
    private readonly isSingle: boolean,
  ) {}

  private set(entity: Cell, value: Cell, holds: boolean): void {
    const values = this.values.get(entity) ?? new Set();
    if (values.has(value) === holds) return;
    if (holds) this.values.set(entity, values.add(value));
    else values.delete(value);
    const key = JSON.stringify([entity, value]);
    if (!this.changes.delete(key)) this.changes.set(key, [[entity, value], holds ? 1 : -1]);
  }

  add(entity: Cell, value: Cell): void {
    if (this.isSingle) this.retract(entity);
    this.set(entity, value, true);
  }

  retract(entity: Cell, value?: Cell): void {
    for (const old of value === undefined ? [...(this.values.get(entity) ?? [])] : [value])
      this.set(entity, old, false);
  }

  load(data: Entries): void {
    const rows = (own(data, this.table) ?? []) as [[Cell, Cell], number][];
    for (const [[entity, value], weight] of rows) this.set(entity, value, weight > 0);
  }

  /** Ends the tick. */
  entry(): [string, Json][] {
    const rows = [...this.changes.values()];
    this.changes.clear();
    return rows.length > 0 ? [[this.table, rows]] : [];
  }
}
