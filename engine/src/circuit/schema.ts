/**
 * The shape that makes a value a circuit at all. Whatever can be wrong with a well-shaped one (an open port, a bad
 * expression, a bad cell) is a diagnostic instead, so that an unfinished drawing still opens.
 */
import * as z from 'zod/mini';
import { CircuitError } from './diagnostic.js';
import { FORMAT, VERSION, type Circuit } from './document.js';
import { sizeFlaw } from './limits.js';

const text = z.string('must be text');
const id = text.check(z.minLength(1, 'must not be empty'));
const listOf = <T extends z.ZodMiniType>(item: T): z.ZodMiniArray<T> => z.array(item, 'must be a list');
const AN_OBJECT = 'must be an object';

const node = z.looseObject(
  {
    id,
    op: text,
    inputs: z.optional(listOf(z.nullable(z.string('must be a node’s id, or null')))),
    scope: z.optional(id),
    incremental: z.optional(listOf(id)),
  },
  AN_OBJECT,
);

const position = listOf(z.number('must be a number')).check(z.minLength(2, 'must be [x, y]'));

const loadedRows = z.looseObject({ columns: listOf(text), rows: listOf(z.unknown()) }, AN_OBJECT);

const script = z.looseObject(
  {
    lines: listOf(text),
    digest: z.optional(text),
    waiting: z.optional(listOf(z.looseObject({}, AN_OBJECT))),
    data: z.optional(z.record(text, loadedRows, AN_OBJECT)),
  },
  AN_OBJECT,
);

const coordinate = z.number('must be a number');

const subcircuit = z.looseObject(
  {
    name: id,
    nodes: z.record(text, id, 'must be an object that maps each part to a node’s id'),
    inputs: z.optional(listOf(listOf(z.tuple([text, coordinate], 'must be [part, port]')))),
    outputs: z.optional(listOf(text)),
    collapsed: z.optional(z.boolean('must be true or false')),
  },
  AN_OBJECT,
);

const note = z.looseObject({ text, at: z.tuple([coordinate, coordinate], 'must be [x, y]') }, AN_OBJECT);

const circuit = z.looseObject(
  {
    title: z.optional(text),
    description: z.optional(text),
    sql: z.optional(script),
    souffle: z.optional(script),
    edn: z.optional(script),
    nodes: listOf(node),
    ticks: z.optional(listOf(z.looseObject({}, 'must be an object that maps each source’s id to its entry'))),
    subcircuits: z.optional(listOf(subcircuit)),
    notes: z.optional(listOf(note)),
    layout: z.optional(z.record(text, position, AN_OBJECT)),
  },
  AN_OBJECT,
);

export { circuit as circuitShape };

export type Path = readonly (string | number)[];

export interface Flaw {
  readonly path: Path;
  readonly message: string;
}

export function describePath(path: Path): string {
  return path.map((part, i) => (typeof part === 'number' ? `[${part}]` : i > 0 ? `.${part}` : part)).join('');
}

export function headerFlaw(value: unknown): Flaw | undefined {
  const { format, version } = (value ?? {}) as Record<string, unknown>;
  if (format !== FORMAT) {
    return { path: ['format'], message: `This is not a Deltaboard circuit: it lacks "format": "${FORMAT}"` };
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    return { path: ['version'], message: '"version" must be a whole number, 1 or more' };
  }
  if (version <= VERSION) return undefined;
  const message = `This file is version ${version}, newer than this Deltaboard, which reads up to version ${VERSION}. Update Deltaboard to open it`;
  return { path: ['version'], message };
}

export function shapeFlaws(value: unknown): Flaw[] {
  const tooLarge = sizeFlaw(value);
  if (tooLarge) return [tooLarge];
  const { error } = z.safeParse(circuit, value);
  if (error) {
    return error.issues.map((issue) => {
      const path = issue.path as Path;
      return { path, message: `${describePath(path) || 'A circuit'} ${issue.message}` };
    });
  }
  const seen = new Set<string>();
  return (value as Circuit).nodes.flatMap(({ id }, i) => {
    const isRepeat = seen.size === seen.add(id).size;
    return isRepeat ? [{ path: ['nodes', i, 'id'], message: `Two nodes have the id "${id}"` }] : [];
  });
}

/** For values that did not come through `parseCircuit`. */
export function requireShape(value: unknown): asserts value is Circuit {
  const header = headerFlaw(value);
  const flaws = header ? [header] : shapeFlaws(value);
  if (flaws.length > 0) throw new CircuitError(flaws.map(({ message }) => ({ severity: 'error', message })));
}
