/**
 * Generic join on snapshots, and Delta-GJ on changes:
 *
 *     (r₁ ⋈ … ⋈ rₙ)^Δ = Σᵢ  ℐr₁ ⋈ … ⋈ ℐrᵢ₋₁ ⋈ rᵢ ⋈ z⁻¹ℐrᵢ₊₁ ⋈ … ⋈ z⁻¹ℐrₙ
 *
 * The changes arrive atom by atom, and each starts a search from its own variables. So every combination of changes meets
 * exactly once, when the last arrives, and its result is due at the coordinate-wise maximum of their times.
 *
 * A test joins like an atom with two rows for each key: true with weight s and false with weight 1 − s, where s is the
 * key's weight in the set of keys. That is how `or` and `not` come under the same sum.
 */
import type { Row } from '../../algebra/row-map.js';
import type { Time } from '../../algebra/stream.js';
import { Terms } from '../../algebra/terms.js';
import { rowBuffer, type Value } from '../../algebra/value.js';
import { ZERO, type Collection, type TermList } from '../../algebra/zset.js';
import { Agenda } from '../../trace/agenda.js';
import { NONE } from '../../trace/row-store.js';
import { Stamp } from '../../trace/stamp.js';
import type { Kernel, Site } from '../kernels/kernel.js';
import { planSearch, type SearchPlan } from './plan.js';
import type { Query } from './query.js';
import { searchRecords, StageRecord, type SearchRecord } from './record.js';
import { Relation } from './relation.js';
import { binderOf, type Matches } from './rows.js';
import { Search, type Goal, type Prefix } from './search.js';

interface Answer {
  readonly answer: boolean;
  readonly weight: number;
  readonly due: Time;
}

const START = new Stamp(undefined, 0, 0);

/** The atoms' rows and the searches over them. It turns each full prefix into the matches that it stands for. */
class Joiner implements Goal {
  readonly relations: readonly Relation[];
  readonly agenda: Agenda<Terms>;
  readonly searches: readonly Search[];
  private readonly match: Value[];
  private readonly buffer = rowBuffer();
  // The step in progress, and its search in progress.
  private now = START;
  private output = new Terms();
  private records: SearchRecord[] = [];
  private search!: Search;
  private change: TermList = ZERO;

  constructor(
    private readonly query: Query,
    private readonly matches: Matches,
    plans: readonly SearchPlan[],
    private readonly site: Site,
    private readonly isRecorded: boolean,
  ) {
    this.relations = query.atoms.map((atom) => new Relation(atom, binderOf(atom, query), site));
    this.agenda = new Agenda(site.incremental, () => new Terms());
    this.searches = plans.map((plan) => {
      const tries = plan.orders.map((order, atom) =>
        atom === plan.seed ? undefined : this.relations[atom]!.trie(order),
      );
      return new Search(plan, tries, this, site.meter);
    });
    this.match = new Array<Value>(matches.width).fill(null);
  }

  /** Each atom takes its input in turn. After each runs the search that it seeds, and at the end one that has no seed. */
  step(inputs: readonly Collection[], now: Stamp): Collection {
    const { query, relations, searches } = this;
    [this.now, this.records] = [now, []];
    const output = (this.output = this.agenda.take(now) ?? new Terms());
    query.atoms.forEach(({ port }, atom) => {
      const change = relations[atom]!.append(inputs[port]!, now);
      if (change.size > 0 && searches[atom]?.plan.seed === atom) this.run(searches[atom], change);
    });
    if (searches[0]!.plan.seed === undefined) this.run(searches[0]!, ZERO);

    const { records } = this;
    // A bulk load should not stay in memory because it was the last step.
    [this.output, this.change, this.records] = [new Terms(), ZERO, []];
    if (records.length === 0) return output.finish();
    searchRecords.set(output.toZSet(), records);
    return output.toZSet();
  }

  mayAnswer(prefix: Prefix, test: number, wanted: boolean): boolean {
    return this.answers(prefix, test).some(({ answer }) => answer === wanted);
  }

  complete(prefix: Prefix): void {
    this.combine(prefix, 0, 1, this.now.time);
  }

  private run(search: Search, change: TermList): void {
    const { query } = this;
    const { plan, tries } = search;
    if (tries.some((trie, atom) => trie?.isEmpty && !query.atoms[atom]!.isTest)) return;
    [this.search, this.change] = [search, change];
    search.records = this.isRecorded ? plan.stages.map((stage) => new StageRecord(stage)) : undefined;
    if (search.records) this.records.push({ query, plan, stages: search.records });
    if (plan.seed === undefined) return search.run(1, () => []);
    const { bind } = this.relations[plan.seed]!;
    search.run(change.size, (start) => bind(change.peek(start, this.buffer)));
  }

  /** Chooses an entry of each atom from this one on. */
  private combine(prefix: Prefix, atom: number, weight: number, due: Time): void {
    const { relations, matches, match, agenda, now } = this;
    if (atom === relations.length)
      return matches.emit(due === now.time ? this.output : agenda.at(due), match, weight);
    if (this.query.atoms[atom]!.isTest) {
      for (const given of this.answers(prefix, atom)) {
        match[matches.offsets[atom]!] = given.answer;
        this.combine(prefix, atom + 1, weight * given.weight, this.later(due, given.due));
      }
      return;
    }
    const lines = this.search.tries[atom]?.lines;
    if (!lines) {
      this.place(atom, this.change.peek(prefix.seed, this.buffer));
      return this.combine(prefix, atom + 1, weight * this.change.weightOf(prefix.seed), due);
    }
    const { trace } = relations[atom]!;
    const { first, next, stamps, weights } = trace.entries;
    for (let line = lines.first(prefix.nodes[atom]!); line !== NONE; line = lines.next(line)) {
      this.site.meter.rows++;
      this.place(atom, trace.lines.peek(line));
      for (let entry = first[line]!; entry !== NONE; entry = next[entry]!) {
        const met = agenda.meeting(stamps[entry]!, now);
        if (met) this.combine(prefix, atom + 1, weight * weights[entry]!, this.later(due, met));
      }
    }
  }

  private place(atom: number, row: Row): void {
    const offset = this.matches.offsets[atom]!;
    for (let column = 0; column < row.length; column++) this.match[offset + column] = row[column] as Value;
  }

  private later(a: Time, b: Time): Time {
    if (b === this.now.time) return a;
    return a === this.now.time ? b : a.map((index, clock) => Math.max(index, b[clock]!));
  }

  /** The terms of s · true + (1 − s) · false. A change to s turns one answer into the other. */
  private answers({ nodes, seed }: Prefix, test: number): Answer[] {
    const turning = (weight: number, due: Time): Answer[] => [
      { answer: true, weight, due },
      { answer: false, weight: -weight, due },
    ];
    const { now } = this;
    const lines = this.search.tries[test]?.lines;
    if (!lines) return turning(this.change.weightOf(seed), now.time);
    const { first, next, stamps, weights } = this.relations[test]!.trace.entries;
    const line = lines.first(nodes[test]!);
    const answers: Answer[] = [];
    let present = 0;
    for (let entry = line === NONE ? NONE : first[line]!; entry !== NONE; entry = next[entry]!) {
      const due = this.agenda.meeting(stamps[entry]!, now);
      if (due === now.time) present += weights[entry]!;
      else if (due) answers.push(...turning(weights[entry]!, due));
    }
    // On several clocks, s may be −1 or 2 until this step's change has arrived.
    if (present !== 0) answers.push({ answer: true, weight: present, due: now.time });
    if (present !== 1) answers.push({ answer: false, weight: 1 - present, due: now.time });
    return answers;
  }
}

/** Each step is the first and only one of a joiner of its own. */
export function genericJoinKernel(query: Query, matches: Matches, site: Site): Kernel {
  const plans = [planSearch(query)];
  const once = { ...site, depth: 0, incremental: 1, history: false };
  return { step: (inputs) => new Joiner(query, matches, plans, once, site.history).step(inputs, START) };
}

export function deltaJoinKernel(query: Query, matches: Matches, site: Site): Kernel {
  const plans = query.atoms.map((_, atom) => planSearch(query, atom));
  const joiner = new Joiner(query, matches, plans, site, site.history);
  const { relations, agenda } = joiner;
  return {
    sums: relations
      .filter((_, atom) => query.atoms[atom]!.port === atom && !query.atoms[atom]!.isTest)
      .map(({ trace }) => trace),
    memories: [...relations.flatMap(({ memories }) => memories), agenda],
    step: (inputs, now) => joiner.step(inputs, now),
  };
}
