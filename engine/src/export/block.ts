/**
 * A WITH list: one query for each term, under its node's id. A loop's body is a block inside the one that holds the
 * loop, and each term is bound in the outermost block that has all that it reads.
 */
import { components } from '../circuit/graph.js';
import { WRITERS } from './operators/index.js';
import { Site } from './operators/site.js';
import type { Negatives } from './plan/signs.js';
import { atNode, needsOf, type Loop, type Term } from './plan/term.js';
import type { Dialect } from './sql/dialect.js';
import {
  everything,
  headingOf,
  parenthesized,
  select,
  source,
  type Heading,
  type Query,
  type Relation,
} from './sql/query.js';
import { Names } from './sql/text.js';

/** Binds the last value of the loop's variables in the block: at least the one that is wanted. */
export type LoopWriter = (loop: Loop, block: Block, wanted: Term) => void;

/** What all the statements of one export share. */
export class Script {
  readonly statements: string[] = [];
  /** The terms that are tables or views. */
  readonly relations = new Map<Term, Relation>();
  private readonly termNames = new Map<Term, string>();

  constructor(
    readonly dialect: Dialect,
    readonly negative: Negatives,
    readonly writeLoop: LoopWriter,
    readonly names: Names,
  ) {}

  relationFor(term: Term, isWeighted: boolean): Relation {
    if (!this.termNames.has(term)) this.termNames.set(term, this.names.take(term.name));
    const heading = headingOf(term.type.columns, new Names(this.dialect, 'columns'));
    return { ...heading, name: this.termNames.get(term)!, isWeighted };
  }
}

export class Block {
  isRecursive = false;
  readonly bindings: string[] = [];
  readonly relations = new Map<Term, Relation>();
  private readonly depth: number;

  constructor(
    readonly script: Script,
    private readonly parent?: Block,
    /** What these terms are outside is their last value, which is not the one meant here. */
    private readonly varying: ReadonlySet<Term> = new Set(),
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  define(term: Term, { text, isWeighted }: Query): Relation {
    const relation = this.script.relationFor(term, isWeighted);
    this.bindings.push(`${relation.name} AS ${parenthesized(text)}`);
    this.relations.set(term, relation);
    return relation;
  }

  relation(root: Term): Relation {
    const missing = (term: Term): readonly Term[] => (this.find(term) ? [] : needsOf(term));
    for (const term of components([root], missing).flat()) {
      if (this.find(term)) continue;
      const homes = needsOf(term).map((need) => this.find(need)!.home);
      const home = homes.reduce((a, b) => (b.depth > a.depth ? b : a), this.outermost());
      if (term.loop) atNode(term.loop.scope, () => this.script.writeLoop(term.loop!, home, term));
      else if (term.op === 'delay') home.relations.set(term, home.relation(term.inputs[0]!));
      else home.define(term, home.definition(term, this.script.relationFor(term, false)));
    }
    return this.find(root)!.relation;
  }

  /** The term's operator, applied to its inputs. */
  definition(term: Term, out: Heading): Query {
    const { dialect, negative } = this.script;
    const inputs = term.inputs.map((input) => this.relation(input));
    const write = (read: readonly Relation[]): [Query, Site] => {
      const site = new Site(term, read, out, dialect, negative.has(term));
      return [atNode(term.node, () => WRITERS.get(term.op)!(site)), site];
    };
    const [query, { mayFail }] = write(inputs);
    if (!mayFail || !dialect.fence) return query;
    // A division must not be tried on rows that a node before it would have dropped.
    const fenced = (input: Relation, port: number): Relation =>
      term.inputs[port]!.inputs.length === 0
        ? input
        : { ...input, subquery: select(['*'], `FROM ${source(input)}`, dialect.fence) };
    return write(inputs.map(fenced))[0];
  }

  /** The term's rows, without a binding of its own where it needs none. */
  query(term: Term, out: Heading): Query {
    if (!this.find(term) && !term.loop) return this.definition(term, out);
    return everything(this.relation(term), out, this.script.dialect);
  }

  around(query: string): string {
    if (this.bindings.length === 0) return query;
    return `WITH ${this.isRecursive ? 'RECURSIVE ' : ''}${this.bindings.join(',\n')}\n${query}`;
  }

  private outermost(): Block {
    return this.parent?.outermost() ?? this;
  }

  private find(term: Term): { home: Block; relation: Relation } | undefined {
    const own = this.relations.get(term);
    if (own) return { home: this, relation: own };
    if (this.varying.has(term)) return undefined;
    const stored = this.script.relations.get(term);
    return this.parent ? this.parent.find(term) : stored && { home: this, relation: stored };
  }
}
