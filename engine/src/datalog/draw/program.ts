/**
 * A program as nodes. A relation is distinct(the sum of its rules). A recursive stratum is the paper's naive loop,
 * δ₀ → ℐ → rules → distinct → 𝒟 → ∫, in which the rules read each of its relations through a z⁻¹.
 */
import type { Span } from '../../algebra/errors.js';
import { groupBy } from '../../circuit/graph.js';
import { quoteIdentifier } from '../../expression/index.js';
import type { ColumnDeclaration } from '../../operators/node.js';
import { Board } from '../../sql/draw/board.js';
import type { Frame } from '../../sql/draw/wire.js';
import { dependenciesOf, type Stratum } from '../check/strata.js';
import type { TypedRule } from '../check/typing.js';
import { SQL_TYPES } from '../functors.js';
import { spanning, type Constant, type Program, type Relation } from '../rules.js';
import { variablesOf } from '../variables.js';
import { BodyPlan, type Context } from './body.js';
import { areApartBy, Pen, plainName, type Wire } from './pen.js';
import { selectItem, valueOf, widened } from './values.js';

/** A node is linked to at most this many stretches of the text. */
const MOST_SPANS = 100;

export function declarationsOf({ columns }: Relation): ColumnDeclaration[] {
  return columns.map(({ name, type }) => ({ name, type: SQL_TYPES[type] }));
}

function isFact({ head, body }: TypedRule): boolean {
  return body.length === 0 && head.args.every(({ kind }) => kind === 'constant');
}

function wireFor({ name, columns }: Relation, id: string, frame?: Frame): Wire {
  return { id, frame, label: plainName(name), columns: columns.map((column) => column.name), isSet: true };
}

class Drawing {
  readonly board: Board;
  private readonly rules: Map<string, TypedRule[]>;
  /** Each relation's wire, drawn when it is first read. */
  private readonly wires = new Map<string, () => Wire>();
  /** For each relation, the stretches of text that hold its facts and no other rule. */
  private readonly factSpans = new Map<string, Span[]>();

  constructor(
    private readonly relations: Program['relations'],
    rules: readonly TypedRule[],
  ) {
    this.board = new Board(
      [...relations.values()].flatMap(({ input, output }) => [input ?? [], output ?? []].flat()),
    );
    this.rules = groupBy(rules, ({ head }) => head.relation);
    rules.forEach((rule, i) => {
      if (!isFact(rule)) return;
      const [before, { relation }] = [rules[i - 1], rule.head];
      const spans = this.factSpans.get(relation) ?? [];
      const continues = before?.head.relation === relation && isFact(before);
      spans.push(continues ? spanning(spans.pop()!, rule.span) : rule.span);
      this.factSpans.set(relation, spans);
    });
  }

  draw(strata: readonly Stratum[]): Board {
    for (const relation of this.relations.values()) {
      const node = { op: 'table', parameters: { columns: declarationsOf(relation) }, spans: [relation.span] };
      if (relation.input !== undefined) this.board.place(relation.input, node);
    }
    for (const { relations, isRecursive } of strata) {
      if (isRecursive) this.drawLoop(relations);
      else this.drawRelation(relations[0]!);
      for (const relation of relations) {
        if (relation.output === undefined) continue;
        const { id } = this.setOf(relation, this.wires.get(relation.name)!());
        this.board.place(relation.output, { op: 'output', inputs: [id], spans: this.spansOf(relation) });
      }
    }
    return this.board;
  }

  private rulesOf({ name }: Relation): TypedRule[] {
    return this.rules.get(name)?.filter((rule) => !isFact(rule)) ?? [];
  }

  private spansOf(relation: Relation): Span[] {
    return [relation.span, ...this.rulesOf(relation).map(({ head }) => head.span)].slice(0, MOST_SPANS);
  }

  /** A node that carries the relation's columns. */
  private add(relation: Relation, op: string, role: string, inputs: readonly Wire[], frame?: Frame): Wire {
    const spans = this.spansOf(relation);
    const ids = inputs.map((input) => this.board.held(input, frame, spans).id);
    const name = `${plainName(relation.name)}_${role}`;
    return wireFor(relation, this.board.add({ op, name, inputs: ids, frame, spans }), frame);
  }

  /** A sum has the column names of its first term. That is one which `canLead` and has the relation's, or else is renamed. */
  private sumOf(
    relation: Relation,
    terms: readonly Wire[],
    frame?: Frame,
    canLead: (term: Wire) => boolean = () => true,
  ): Wire {
    const names = relation.columns.map(({ name }) => name);
    const renamed = (term: Wire): Wire => {
      const select = term.columns
        .map((column, i) => selectItem(names[i]!, quoteIdentifier(column)))
        .join(', ');
      const pen = new Pen(this.board, plainName(relation.name), this.spansOf(relation));
      return { ...pen.draw('map', [term], { select }, names), isSet: term.isSet };
    };
    const lead = terms.findIndex(
      (term) => canLead(term) && term.columns.every((column, i) => column === names[i]),
    );
    const ordered = [terms[lead] ?? renamed(terms[0]!), ...terms.toSpliced(Math.max(lead, 0), 1)];
    return terms.length === 1
      ? ordered[0]!
      : { ...this.add(relation, 'plus', 'sum', ordered, frame), isSet: false };
  }

  private setOf(relation: Relation, wire: Wire): Wire {
    return wire.isSet ? wire : this.add(relation, 'distinct', 'distinct', [wire], wire.frame);
  }

  private drawFacts(relation: Relation): Wire {
    const facts = this.rules.get(relation.name)?.filter(isFact) ?? [];
    const rows = facts.map(({ head }) => head.args.map((arg) => (arg as Constant).value));
    const value = [...new Map(rows.map((row) => [JSON.stringify(row), [row, 1]])).values()];
    const id = this.board.reserve(`${plainName(relation.name)}_facts`);
    const spans = this.factSpans.get(relation.name)?.slice(0, MOST_SPANS) ?? [relation.span];
    this.board.place(id, { op: 'constant', parameters: { columns: declarationsOf(relation), value }, spans });
    return wireFor(relation, id);
  }

  private drawRule(relation: Relation, rule: TypedRule): Wire {
    const pen = new Pen(this.board, plainName(relation.name), [rule.span]);
    const context: Context = {
      rule,
      pen,
      wireOf: (name) => this.wires.get(name)!(),
      solve: (body, wanted, seed) => new BodyPlan(context, body, wanted).solve(seed),
    };
    const { args } = rule.head;
    const solutions = context.solve(rule.body, variablesOf(rule.head));
    const items = relation.columns.map(({ name, type }, i) => ({
      name,
      value: widened(valueOf(args[i]!, solutions.values, rule), type),
    }));
    const kept = args.flatMap((arg) => (arg.kind === 'variable' ? [arg.name] : []));
    return {
      ...pen.select(solutions, items),
      isSet: areApartBy(solutions, kept),
    };
  }

  /** Its table, its facts and these rules. The table is a bag, since a row may be inserted twice. */
  private termsOf(relation: Relation, rules: readonly TypedRule[]): Wire[] {
    const terms =
      relation.input === undefined ? [] : [{ ...wireFor(relation, relation.input), isSet: false }];
    if (this.factSpans.has(relation.name)) terms.push(this.drawFacts(relation));
    for (const rule of rules) terms.push(this.drawRule(relation, rule));
    return terms;
  }

  private drawRelation(relation: Relation): void {
    const terms = this.termsOf(relation, this.rulesOf(relation));
    const sum = terms.length > 0 ? this.sumOf(relation, terms) : this.drawFacts(relation);
    const set = sum.id === relation.input ? sum : this.setOf(relation, sum);
    const wire = { ...wireFor(relation, set.id), isSet: set.isSet };
    this.wires.set(relation.name, () => wire);
  }

  private drawLoop(relations: readonly Relation[]): void {
    const { board } = this;
    const frame = { id: board.reserve(`${plainName(relations[0]!.name)}_loop`), parent: undefined, depth: 1 };
    const spans = relations.flatMap((relation) => this.rulesOf(relation).map(({ span }) => span));
    board.place(frame.id, { op: 'scope', spans: spans.slice(0, MOST_SPANS) });
    const delays = new Map(
      relations.map((relation) => [
        relation,
        wireFor(relation, board.reserve(`${plainName(relation.name)}_previous`), frame),
      ]),
    );
    for (const [{ name }, delay] of delays) this.wires.set(name, () => delay);

    // Types flow forwards, so each relation needs a term that reads only relations drawn before it.
    const sets = new Map<Relation, Wire>();
    const reads = (rule: TypedRule): Relation[] =>
      dependenciesOf(rule.body)
        .map(({ atom }) => this.relations.get(atom.relation)!)
        .filter((other) => delays.has(other));
    const isGrounded = (rule: TypedRule): boolean => reads(rule).every((other) => sets.has(other));
    const hasStart = (relation: Relation): boolean =>
      relation.input !== undefined ||
      this.factSpans.has(relation.name) ||
      this.rulesOf(relation).some(isGrounded);
    for (const waiting = new Set(relations); waiting.size > 0;) {
      const relation = [...waiting].find(hasStart) ?? [...waiting][0]!;
      const rules = this.rulesOf(relation);
      const base = this.termsOf(
        relation,
        rules.filter((rule) => reads(rule).length === 0),
      );
      if (!hasStart(relation)) base.push(this.drawFacts(relation));
      const recursive = rules.filter((rule) => reads(rule).length > 0);
      const drawn = (some: TypedRule[]): Wire[] => some.map((rule) => this.drawRule(relation, rule));
      const grounded = [
        ...(base.length > 1 ? [this.sumOf(relation, base)] : base),
        ...drawn(recursive.filter(isGrounded)),
      ];
      const terms = [...grounded, ...drawn(recursive.filter((rule) => !isGrounded(rule)))];
      const sum = this.sumOf(relation, terms, frame, (term) => term.hasSelect || grounded.includes(term));
      const set = this.setOf(relation, sum);
      board.place(delays.get(relation)!.id, {
        op: 'delay',
        inputs: [set.id],
        frame,
        spans: this.spansOf(relation),
      });
      sets.set(relation, set);
      waiting.delete(relation);
    }

    for (const [relation, set] of sets) {
      const left = (): Wire =>
        this.add(relation, 'leave', 'all', [this.add(relation, 'differentiate', 'new', [set], frame)], frame);
      this.wires.set(relation.name, () => ({ ...left(), frame: undefined }));
    }
  }
}

export function drawProgram(
  relations: Program['relations'],
  rules: readonly TypedRule[],
  strata: readonly Stratum[],
): Board {
  return new Drawing(relations, rules).draw(strata);
}
