/**
 * Draws the solutions of a body, one literal at a time. The last node is held back for as long as it can still take on
 * conditions and a select list, so that no map is drawn only to rename or to reorder.
 */
import type { Span } from '../../algebra/errors.js';
import { freshId } from '../../circuit/edit.js';
import { JOIN_ALIASES } from '../../operators/join.js';
import { aliasOfPort } from '../../operators/multiway/aliases.js';
import { innermost, type Board } from '../../sql/draw/board.js';
import type { Frame } from '../../sql/draw/wire.js';
import { writtenName, type Known } from '../variables.js';
import { columnValue, operand, selectItem, type Value, type Values } from './values.js';

export interface Wire {
  readonly id: string;
  readonly frame: Frame | undefined;
  /** For the ids of the nodes that read it. */
  readonly label: string;
  readonly columns: readonly string[];
  /** Every weight is 1. */
  readonly isSet: boolean;
  /** Its node spells out the names of its columns. */
  readonly hasSelect?: boolean;
}

export interface Solutions {
  /** The node that is held back. Without one they are the rows of the one input that pass the conditions. */
  readonly op?: 'join' | 'leftjoin' | 'multijoin' | 'unnest';
  readonly inputs: readonly Wire[];
  readonly from?: string;
  readonly conditions: readonly string[];
  readonly values: Values;
  /** Variables that tell all the solutions apart, each of which has weight 1. */
  readonly key: readonly string[] | undefined;
}

export interface Item {
  readonly name: string;
  readonly value: Value;
}

/** The parser cuts identifiers at 63 bytes. */
const LONGEST_NAME = 40;

/** For ids and columns: `?first-name` is `first_name`. */
export function plainName(name: string): string {
  const words = writtenName(name).match(/[a-z\d]+/gi);
  return words?.join('_').slice(0, LONGEST_NAME) ?? 'value';
}

export function columnNames(variables: readonly string[]): string[] {
  const taken = new Set<string>();
  return variables.map((variable) => {
    const name = freshId(plainName(variable).toLowerCase(), (other) => taken.has(other));
    taken.add(name);
    return name;
  });
}

/** A wire with a column for each variable. */
export function solutionsOn(wire: Wire, variables: readonly string[], key: Solutions['key']): Solutions {
  const values = new Map(variables.map((variable, i) => [variable, columnValue(wire.columns[i]!, i)]));
  return { inputs: [wire], conditions: [], values, key };
}

export function areApartBy({ key }: Solutions, variables: readonly string[]): boolean {
  return key?.every((variable) => variables.includes(variable)) ?? false;
}

function conjunction(conditions: readonly string[]): string | undefined {
  const parts = conditions.map((text) =>
    conditions.length > 1 && text.includes(' OR ') ? operand(text) : text,
  );
  return parts.join(' AND ') || undefined;
}

/** Solutions with a node held back over `parts`, which have none. A variable that two of them have is equal in both. */
export function joined(op: 'join' | 'leftjoin' | 'multijoin', parts: readonly Solutions[]): Solutions {
  const values = new Map<string, Value>();
  const conditions: string[] = [];
  parts.forEach((part, port) => {
    const prefix = `${op === 'multijoin' ? aliasOfPort(port) : JOIN_ALIASES[port]}.`;
    for (const [variable, value] of part.values) {
      const [earlier, text] = [values.get(variable), value.write(prefix)];
      if (earlier) conditions.push(`${operand(earlier.write(''))} = ${operand(text)}`);
      else values.set(variable, { write: () => text, column: value.column });
    }
  });
  const key = parts.every((part) => part.key) ? parts.flatMap((part) => part.key!) : undefined;
  return { op, inputs: parts.map(({ inputs }) => inputs[0]!), conditions, values, key };
}

const ROLES: Readonly<Record<string, string>> = {
  filter: 'where',
  map: 'select',
  antijoin: 'not',
  plus: 'or',
};

export class Pen {
  constructor(
    private readonly board: Board,
    /** The start of every id. */
    private readonly stem: string,
    private readonly spans: readonly Span[],
  ) {}

  /** A node, in the innermost scope that any of its inputs is in. */
  draw(
    op: string,
    inputs: readonly Wire[],
    parameters: Record<string, unknown>,
    columns = inputs[0]!.columns,
  ): Wire {
    const { board, stem, spans } = this;
    const frame = innermost(inputs.map((input) => input.frame));
    const { label } = inputs.at(-1)!;
    const name = `${stem}_${ROLES[op] ?? op}_${label}`;
    const ids = inputs.map((input) => board.held(input, frame, spans).id);
    return {
      id: board.add({ op, name, inputs: ids, parameters, frame, spans }),
      frame,
      label,
      columns,
      isSet: false,
    };
  }

  /** The one solution of an empty body. */
  unit(): Solutions {
    const parameters = { columns: [], value: [[[], 1]] };
    const id = this.board.add({ op: 'constant', name: 'unit', parameters, spans: this.spans });
    return solutionsOn({ id, frame: undefined, label: 'unit', columns: [], isSet: true }, [], []);
  }

  /** A wire whose columns only have other names will do. */
  select(solutions: Solutions, items: readonly Item[]): Wire {
    const { op, inputs, from, conditions } = solutions.op
      ? solutions
      : this.settled(solutions, solutions.values);
    const { columns } = inputs[0]!;
    const isInPlace = ({ value }: Item, i: number): boolean => value.column === i;
    if (!op && items.length === columns.length && items.every(isInPlace)) return inputs[0]!;
    // A select list cannot be empty, but it can be all the columns of a wire that has none.
    if (items.length === 0) {
      const rows = this.settled(solutions, new Set()).inputs[0]!;
      return {
        ...this.draw('join', [this.unit().inputs[0]!, rows], { select: 'l.*' }, []),
        label: rows.label,
      };
    }
    const select = items.map(({ name, value }) => selectItem(name, value.write(''))).join(', ');
    const names = items.map(({ name }) => name);
    return {
      ...this.draw(op ?? 'map', inputs, { from, on: op && conjunction(conditions), select }, names),
      hasSelect: true,
    };
  }

  /** Draws whatever is held back. Variables that are not `live` may be lost. */
  settled(solutions: Solutions, live: Known): Solutions {
    const { op, inputs, conditions, values } = solutions;
    if (op)
      return this.projected(
        solutions,
        [...values.keys()].filter((variable) => live.has(variable)),
      );
    if (conditions.length === 0) return solutions;
    return {
      ...solutions,
      inputs: [this.draw('filter', inputs, { where: conjunction(conditions) })],
      conditions: [],
    };
  }

  /** On a wire with just these variables, in any order. */
  projected(solutions: Solutions, variables: readonly string[]): Solutions {
    const valueOf = (variable: string): Value => solutions.values.get(variable)!;
    const ordered = solutions.op
      ? variables
      : variables.toSorted((a, b) => (valueOf(a).column ?? 0) - (valueOf(b).column ?? 0));
    return solutionsOn(this.listed(solutions, ordered), ordered, solutions.key);
  }

  /** A wire with just these variables, in this order. */
  listed(solutions: Solutions, variables: readonly string[]): Wire {
    const items = columnNames(variables).map((name, i) => ({
      name,
      value: solutions.values.get(variables[i]!)!,
    }));
    return this.select(
      solutions,
      items.length > 0 ? items : [{ name: 'found', value: { write: () => 'true' } }],
    );
  }

  /** One solution for each combination of values of these variables. */
  distinct(solutions: Solutions, variables: readonly string[]): Solutions {
    const kept = this.projected(solutions, variables);
    if (areApartBy(kept, variables)) return kept;
    return { ...kept, inputs: [this.draw('distinct', kept.inputs, {})], key: variables };
  }
}
