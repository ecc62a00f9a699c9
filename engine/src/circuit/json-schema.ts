/** The circuit file's JSON Schema, from the shape that the reader checks and the operators' own records. */
import * as z from 'zod/mini';
import { descriptions } from '../operators/descriptions.js';
import type { OperatorDescription, Parameter } from '../operators/operator.js';
import { FORMAT, VERSION } from './document.js';
import { circuitShape } from './schema.js';

type Schema = z.core.JSONSchema.JSONSchema;

const TEXT: Schema = { type: 'string' };

const KINDS: Readonly<Record<Parameter['kind'], Schema>> = {
  columns: {
    type: 'array',
    items: { type: 'object', properties: { name: TEXT, type: TEXT }, required: ['name', 'type'] },
  },
  expression: TEXT,
  select: TEXT,
  clock: TEXT,
  count: { type: 'integer', minimum: 1 },
  flag: { type: 'boolean' },
  value: { $ref: '#/definitions/value' },
};

const listOf = (items: Schema): Schema => ({ type: 'array', items });

const pairOf = (second: Schema): Schema => ({
  type: 'array',
  items: [{ type: 'array' }, second],
  minItems: 2,
  maxItems: 2,
});

const DEFINITIONS: Readonly<Record<string, Schema>> = {
  value: {
    description: 'An integer, or a Z-set: [[row, weight], …], a row being an array in column order.',
    anyOf: [{ type: 'integer' }, listOf(pairOf({ type: 'integer' }))],
  },
  entry: {
    description: 'A value; in a scope, a list with one entry for each iteration.',
    anyOf: [{ $ref: '#/definitions/value' }, listOf({ $ref: '#/definitions/entry' }), { type: 'null' }],
  },
};

/** An unfinished drawing is a valid file, so any port or parameter may be missing or null. */
function operatorRule({ op, help, ports, variadic, parameters }: OperatorDescription): Schema {
  const fields = parameters.map(({ name, kind, help }) => [
    name,
    { description: help, anyOf: [KINDS[kind], { type: 'null' }] },
  ]);
  const inputs: Schema = { type: 'array', ...(!variadic && { maxItems: ports.length }) };
  return {
    if: { properties: { op: { const: op } }, required: ['op'] },
    then: { description: help, properties: { inputs, ...Object.fromEntries(fields) } },
  };
}

/** Draft 7, which editors and validators all read. */
export function circuitJsonSchema(): Schema {
  const { properties = {}, required = [], ...shape } = z.toJSONSchema(circuitShape, { target: 'draft-7' });
  const anyNode = (properties.nodes as Schema).items as Schema;
  const node: Schema = {
    ...anyNode,
    properties: { ...anyNode.properties, op: { enum: [...descriptions.keys()] } },
    allOf: [...descriptions.values()].map(operatorRule),
  };
  return {
    ...shape,
    title: 'Deltaboard circuit',
    properties: {
      format: { const: FORMAT },
      version: { const: VERSION },
      ...properties,
      nodes: listOf(node),
      ticks: listOf({ type: 'object', additionalProperties: { $ref: '#/definitions/entry' } }),
    },
    required: ['format', 'version', ...required],
    definitions: DEFINITIONS,
  };
}
