/** Draws the nodes of one query, each named after the query or the scope that it is in. */
import type { Span } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { wireWriter, zsetOf } from '../../algebra/wire-type.js';
import { ZSet } from '../../algebra/zset.js';
import type { Relation } from '../graph/box.js';
import { fieldsOf, type Binding, type Field } from '../graph/field.js';
import { innermost, type Board } from './board.js';
import type { Parameters } from './parameters.js';
import {
  columnsFor,
  declarationsOf,
  namer,
  ONE,
  positionsOf,
  printSelectList,
  type Frame,
  type Wire,
} from './wire.js';

export type Spans = readonly Span[] | undefined;

export interface Stroke {
  readonly op: string;
  readonly name?: string;
  readonly inputs: readonly Wire[];
  readonly parameters?: Parameters;
  readonly spans: Spans;
  /** Without these it emits rows of its first input. */
  readonly fields?: readonly Field[];
}

export class Pen {
  /** The z⁻¹ of each loop that is being drawn. */
  readonly loops = new Map<Relation, Wire>();

  constructor(
    private readonly board: Board,
    private readonly name: string,
    /** For nodes that have no text of their own. */
    private readonly span: Span,
  ) {}

  /** A node lives in the innermost scope of any input. So what a loop does not change is computed outside it. */
  node({ op, name = op, inputs, parameters, spans: written, fields }: Stroke): Wire {
    const spans = this.spans(written);
    const frame = innermost(inputs.map((wire) => wire.frame));
    const ids = inputs.map((wire) => this.board.held(wire, frame, spans).id);
    const id = this.board.add({
      op,
      name: `${frame?.id ?? this.name}_${name}`,
      inputs: ids,
      parameters,
      frame,
      spans,
    });
    return {
      ...inputs[0]!,
      id,
      frame,
      ...(fields && { columns: columnsFor(fields), positions: positionsOf(fields) }),
    };
  }

  map(wire: Wire, items: readonly Binding[], spans: Spans): Wire {
    const listed = items.length > 0 ? items : [ONE];
    const parameters = { select: printSelectList(listed, namer(wire)) };
    return this.node({
      op: 'map',
      name: `select_${wire.label}`,
      inputs: [wire],
      parameters,
      spans,
      fields: fieldsOf(listed),
    });
  }

  constant(label: string, fields: readonly Field[], rows: readonly Row[], spans: Spans): Wire {
    const columns = columnsFor(fields);
    const value = wireWriter(zsetOf(columns), true)(ZSet.of(rows.map((row) => [row, 1])));
    const parameters = { columns: declarationsOf(columns), value };
    const id = this.board.add({
      op: 'constant',
      name: `${this.name}_${label}`,
      parameters,
      spans: this.spans(spans),
    });
    return { id, columns, positions: positionsOf(fields), frame: undefined, label };
  }

  enter(wire: Wire, loop: Relation, spans: Spans): Wire {
    return this.board.entered(wire, this.loops.get(loop)!.frame!, this.spans(spans));
  }

  /** A scope around `drawBody`, whose result goes round through z⁻¹. Gives that result, still inside the scope. */
  loop(
    loop: Relation,
    fields: readonly Field[],
    parent: Frame | undefined,
    written: Spans,
    drawBody: () => Wire,
  ): Wire {
    const { board } = this;
    const spans = this.spans(written);
    const frame = { id: board.reserve(`${this.name}_${loop.name}`), parent, depth: (parent?.depth ?? 0) + 1 };
    board.place(frame.id, { op: 'scope', frame: parent, spans });
    const id = board.reserve(`${frame.id}_previous`);
    const previous = {
      id,
      columns: columnsFor(fields),
      positions: positionsOf(fields),
      frame,
      label: loop.name,
    };
    this.loops.set(loop, previous);
    const body = board.held(drawBody(), frame, spans);
    this.loops.delete(loop);
    board.place(id, { op: 'delay', inputs: [body.id], frame, spans });
    return { ...previous, id: body.id };
  }

  private spans(written: Spans): readonly Span[] {
    return written?.length ? written : [this.span];
  }
}
