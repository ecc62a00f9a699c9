/** Reading a node's parameters. Whatever is wrong with one becomes a `NodeError` that names it. */
import { DataError, ExpressionError, type Span } from '../algebra/errors.js';
import { describeWireType, INTEGER_WIRE, zsetOf, type WireType } from '../algebra/wire-type.js';
import { readColumns } from './declarations.js';
import type { CircuitNode } from './node.js';
import type { Operator } from './operator.js';

export interface Place {
  readonly parameter?: string;
  readonly span?: Span;
  readonly port?: number;
}

export class NodeError extends Error {
  override name = 'NodeError';

  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

const KIND_NAMES: Record<WireType['kind'], string> = { integer: 'integers', zset: 'rows', indexed: 'groups' };

export class Parameters {
  constructor(
    private readonly node: CircuitNode,
    private readonly operator: Operator,
  ) {}

  get id(): string {
    return this.node.id;
  }

  /** What the node computes, whatever it is called and wherever it is. */
  computation(): string {
    return JSON.stringify([this.node.op, ...this.operator.parameters.map(({ name }) => this.node[name])]);
  }

  /** Reads a parameter that may be left out. */
  read<T>(parameter: string, interpret: (value: unknown) => T): T | undefined {
    const value = this.node[parameter];
    if (value === undefined || value === null) return undefined;
    try {
      return interpret(value);
    } catch (error) {
      if (error instanceof ExpressionError)
        throw new NodeError(error.message, { parameter, span: error.span });
      if (error instanceof DataError) throw new NodeError(error.message, { parameter });
      throw error;
    }
  }

  /** Reads PostgreSQL text that may be left out or blank. */
  optionalCode<T>(parameter: string, check: (text: string) => T): T | undefined {
    return this.read(parameter, (text) => {
      if (typeof text !== 'string') throw new DataError(`"${parameter}" must be text`);
      return text.trim() === '' ? undefined : check(text);
    });
  }

  flag(parameter: string): boolean {
    const value = this.node[parameter] ?? false;
    if (typeof value === 'boolean') return value;
    throw new NodeError(`"${parameter}" must be true or false`, { parameter });
  }

  text(parameter: string): string | undefined {
    return this.optionalCode(parameter, (text) => text);
  }

  code<T>(parameter: string, check: (text: string) => T): T {
    return this.optionalCode(parameter, check) ?? this.missing(parameter);
  }

  /** Rows with the declared `columns`, or integers without them. */
  declaredType(): WireType {
    const columns = this.read('columns', readColumns);
    return columns ? zsetOf(columns) : INTEGER_WIRE;
  }

  missing(parameter: string): never {
    const { label, example } = this.operator.parameters.find(({ name }) => name === parameter)!;
    const hint = example ? `, such as ${example}` : '';
    throw new NodeError(`Fill in "${parameter}": the ${label.toLowerCase()}${hint}`, { parameter });
  }

  /** Refuses an input of any other kind. */
  expect(inputs: readonly WireType[], ...kinds: WireType['kind'][]): void {
    const port = inputs.findIndex(({ kind }) => !kinds.includes(kind));
    if (port < 0) return;
    const wanted = kinds.map((kind) => KIND_NAMES[kind]).join(' or ');
    const found = describeWireType(inputs[port]!);
    throw new NodeError(`${this.operator.name} takes ${wanted}, but this wire carries ${found}`, { port });
  }
}
