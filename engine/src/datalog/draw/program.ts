/**
 * A program as nodes. A relation is distinct(the sum of its rules). A recursive stratum is the paper's naive loop,
 * δ₀ → ℐ → rules → distinct → 𝒟 → ∫, in which the rules read each of its relations through a z⁻¹.
 */
import type { Span } from '../../algebra/errors.js';
import { groupBy } from '../../circuit/graph.js';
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
import { valueOf, widened } from './values.js';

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

  private sumOf(relation: Relation, terms: readonly Wire[], frame?: Frame): Wire {
    return terms.length === 1
      ? terms[0]!
      : { ...this.add(relation, 'plus', 'sum', terms, frame), isSet: false };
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

  /** With `isNamed` the wire has the relation's column names, as the first term of a sum must. */
  private drawRule(relation: Relation, rule: TypedRule, isNamed: boolean): Wire {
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
      ...pen.select(solutions, items, isNamed),
      label: plainName(relation.name),
      isSet: areApartBy(solutions, kept),
    };
  }

  /** Its table, its facts and these rules. The table is a bag, since a row may be inserted twice. */
  private termsOf(relation: Relation, rules: readonly TypedRule[]): Wire[] {
    const terms =
      relation.input === undefined ? [] : [{ ...wireFor(relation, relation.input), isSet: false }];
    if (this.factSpans.has(relation.name)) terms.push(this.drawFacts(relation));
    for (const rule of rules) terms.push(this.drawRule(relation, rule, terms.length === 0));
    return terms;
  }

  private drawRelation(relation: Relation): void {
    const terms = this.termsOf(relation, this.rulesOf(relation));
    const sum = terms.length > 0 ? this.sumOf(relation, terms) : this.drawFacts(relation);
    const wire = sum.id === relation.input ? sum : this.setOf(relation, sum);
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

    // A wire takes its columns from the first term of its sum, so that term reads only relations drawn before it.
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
      const rules = this.rulesOf(relation).toSorted((a, b) => Number(isGrounded(b)) - Number(isGrounded(a)));
      const base = this.termsOf(
        relation,
        rules.filter((rule) => reads(rule).length === 0),
      );
      if (!hasStart(relation)) base.push(this.drawFacts(relation));
      const terms = base.length > 0 ? [this.sumOf(relation, base)] : [];
      for (const rule of rules)
        if (reads(rule).length > 0) terms.push(this.drawRule(relation, rule, terms.length === 0));
      const set = this.setOf(relation, this.sumOf(relation, terms, frame));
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
