/** Draws tables and views. Each is drawn once, and every query that reads it reads the same wire. */
import type { Span } from '../../algebra/errors.js';
import type { Column } from '../../algebra/sql/index.js';
import { quoteIdentifier } from '../../expression/index.js';
import type { Database, View } from '../data/database.js';
import type { Table } from '../data/table.js';
import type { Relation, Source } from '../graph/box.js';
import type { Plan } from '../plan/plan.js';
import { reference } from '../../operators/columns.js';
import type { CircuitNode } from '../../operators/node.js';
import { CLOCK_COLUMNS } from '../../operators/time/clock.js';
import { CLOCK } from '../graph/time.js';
import { plan } from '../plan/planner.js';
import { Board } from './board.js';
import { draw } from './drawing.js';
import { Pen } from './pen.js';
import { declarationsOf, type Wire } from './wire.js';

export function tableParameters({ columns, definition, primaryKey }: Table): Record<string, unknown> {
  const { notNull, uniques, checks } = definition;
  const required = [...notNull].filter((i) => !primaryKey?.includes(i)).sort((a, b) => a - b);
  const texts = [
    ...uniques.map(({ text }) => text),
    ...required.map((i) => `NOT NULL ${quoteIdentifier(columns[i]!.name)}`),
    ...checks.map(({ text }) => text),
  ];
  return { columns: declarationsOf(columns), constraints: texts.filter(Boolean).join(', ') || undefined };
}

export function tableWire(id: string, label: string, columns: readonly Column[]): Wire {
  return { id, columns, positions: new Map(), frame: undefined, label };
}

export class Schema {
  readonly board: Board;
  /** The id of the clock, once anything has asked for it. */
  private clock: string | undefined;
  private readonly views = new Map<Relation, Wire>();

  constructor(
    private readonly database: Database,
    private readonly wireOfTable: (table: Table, source: Source) => Wire,
    /** Nodes that are there already. */
    drawn: readonly CircuitNode[] = [],
  ) {
    this.board = new Board([...database.relations.keys(), ...drawn.map(({ id }) => id)]);
    this.clock = drawn.find(
      ({ op, columns }) => op === 'clock' && JSON.stringify(columns) === JSON.stringify(CLOCK_COLUMNS),
    )?.id;
  }

  query(root: Plan, name: string, span: Span): Wire {
    return draw(root, new Pen(this.board, name, span), (source) => this.wireOf(source, span));
  }

  clockId(spans: readonly Span[] = []): string {
    if (this.clock === undefined)
      this.board.place((this.clock = this.board.reserve(CLOCK.name)), {
        op: 'clock',
        parameters: { columns: CLOCK_COLUMNS },
        spans,
      });
    return this.clock;
  }

  get hasClock(): boolean {
    return this.clock !== undefined;
  }

  private wireOf(source: Source, span: Span): Wire {
    const { name, columns, time } = source.relation;
    if (time === 'clock') return tableWire(this.clockId([span]), name, columns);
    if (time) {
      const rows = this.wireOf({ ...source, relation: time.of }, span);
      const parameters = { time: reference(rows.columns, time.column) };
      const node = {
        op: 'watermark',
        name: `${time.of.name}_watermark`,
        inputs: [rows.id],
        parameters,
        spans: [span],
      };
      return tableWire(this.board.add(node), name, columns);
    }
    // By name, since CREATE OR REPLACE gives a view's readers its new query.
    const relation = this.database.relations.get(name)!;
    return relation.kind === 'table' ? this.wireOfTable(relation, source) : this.view(relation);
  }

  view(view: View): Wire {
    const { name, box } = view;
    if (!this.views.has(view))
      this.views.set(view, {
        ...this.query(plan(box), name, this.database.declarations.get(view)!),
        label: name,
      });
    return this.views.get(view)!;
  }
}
