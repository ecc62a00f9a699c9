/**
 * Generic join. A prefix gives values to the first few variables, and is extended by one more in three moves:
 *
 *     count      each atom that has the variable says how many values it could give
 *     propose    the one with the fewest lists them
 *     intersect  the others strike out those that they lack
 *
 * So the work for a prefix is that of its smallest offer, and the total is within the AGM bound on the result's size.
 *
 * Invariant, as in BiGJoin: at most `BATCH` prefixes wait at each stage. A batch that fills is extended to the end before
 * the stage before it proposes any more, so the intermediate results are never stored.
 */
import type { Row } from '../../algebra/row-map.js';
import type { Value } from '../../algebra/value.js';
import type { Meter } from '../../trace/memory.js';
import { NONE } from '../../trace/row-store.js';
import { hashOfExtension, type Level } from './level.js';
import type { Check, SearchPlan } from './plan.js';
import { SURVIVES, type StageRecord } from './record.js';
import { ROOT, type Trie } from './trie.js';

export const BATCH = 256;

export interface Prefix {
  /** By variable. */
  readonly values: Value[];
  /** Where it has led in each atom's trie. Only a test's can be `NONE`. */
  readonly nodes: number[];
  /** Which row of the change it started from. */
  seed: number;
}

export interface Goal {
  /** Whether a test whose variables are all bound can give this answer. */
  mayAnswer(prefix: Prefix, test: number, answer: boolean): boolean;
  /** Takes a prefix that binds every variable, and does not keep it. */
  complete(prefix: Prefix): void;
}

export class Search {
  /** Set to be told what each stage does. */
  records: readonly StageRecord[] | undefined = undefined;
  /** Before each stage, and after the last. The prefixes in them are used again and again. */
  private readonly batches: { readonly prefixes: Prefix[]; size: number }[];
  private readonly counts: number[] = [];
  private readonly answers: boolean[];

  constructor(
    readonly plan: SearchPlan,
    /** By atom. The seed has none. */
    readonly tries: readonly (Trie | undefined)[],
    private readonly goal: Goal,
    private readonly meter: Meter,
  ) {
    this.batches = Array.from({ length: plan.stages.length + 1 }, () => ({ prefixes: [], size: 0 }));
    this.answers = tries.map(() => false);
  }

  /** `valuesOf` gives what each of the starting rows binds, if it can match at all. */
  run(starts: number, valuesOf: (start: number) => Row | undefined): void {
    for (const batch of this.batches) batch.size = 0;
    for (let start = 0; start < starts; start++) {
      const values = valuesOf(start);
      if (!values) continue;
      const prefix = this.vacancy(0);
      for (let i = 0; i < values.length; i++) prefix.values[i] = values[i] as Value;
      prefix.seed = start;
      this.enqueue(0);
    }
    for (let stage = 0; stage < this.batches.length; stage++) this.retire(stage);
  }

  private vacancy(stage: number): Prefix {
    const { prefixes, size } = this.batches[stage]!;
    return (prefixes[size] ??= {
      values: this.plan.stages.map(() => null),
      nodes: this.tries.map(() => ROOT),
      seed: 0,
    });
  }

  private enqueue(stage: number): void {
    if (++this.batches[stage]!.size === BATCH) this.retire(stage);
  }

  private retire(stage: number): void {
    const batch = this.batches[stage]!;
    const isComplete = stage === this.plan.stages.length;
    for (let i = 0; i < batch.size; i++) {
      if (isComplete) this.goal.complete(batch.prefixes[i]!);
      else this.extend(batch.prefixes[i]!, stage);
    }
    batch.size = 0;
  }

  private levelOf({ atom, depth }: { readonly atom: number; readonly depth: number }): Level {
    return this.tries[atom]!.levels[depth]!;
  }

  private extend(prefix: Prefix, stage: number): void {
    const { variable, isSeeded, members, extenders } = this.plan.stages[stage]!;
    const proposer = isSeeded ? undefined : this.count(prefix, stage);
    this.records?.[stage]!.prefix(prefix.values, isSeeded ? [] : this.counts, proposer);
    if (proposer === undefined)
      return this.consider(prefix, stage, prefix.values[variable] as Value, NONE, NONE);

    const union = extenders[proposer]!;
    for (let branch = 0; branch < union.length; branch++) {
      const member = members[union[branch]!]!;
      const level = this.levelOf(member);
      for (let node = level.first(prefix.nodes[member.atom]!); node !== NONE; node = level.next(node)) {
        const value = level.valueAt(node);
        if (branch === 0 || !this.isOffered(prefix, stage, union.slice(0, branch), value))
          this.consider(prefix, stage, value, member.atom, node);
      }
    }
  }

  /** The extender with the fewest values to offer. */
  private count({ nodes }: Prefix, stage: number): number {
    const { members, extenders } = this.plan.stages[stage]!;
    const { counts } = this;
    let least = 0;
    for (let extender = 0; extender < extenders.length; extender++) {
      let count = 0;
      for (const position of extenders[extender]!) {
        const member = members[position]!;
        count += this.levelOf(member).count(nodes[member.atom]!);
      }
      counts[extender] = count;
      if (count < counts[least]!) least = extender;
    }
    return least;
  }

  private isOffered({ nodes }: Prefix, stage: number, positions: readonly number[], value: Value): boolean {
    return positions.some((position) => {
      const member = this.plan.stages[stage]!.members[position]!;
      return this.levelOf(member).find(nodes[member.atom]!, value, hashOfExtension(value)) !== NONE;
    });
  }

  /** A candidate, which the atom `from` has at `node`. */
  private consider(prefix: Prefix, stage: number, value: Value, from: number, node: number): void {
    const longer = this.vacancy(stage + 1);
    const fate = this.intersect(prefix, longer, stage, value, from, node);
    this.records?.[stage]!.candidate(value, fate);
    if (fate === SURVIVES) this.enqueue(stage + 1);
  }

  private intersect(
    prefix: Prefix,
    longer: Prefix,
    stage: number,
    value: Value,
    from: number,
    node: number,
  ): number {
    const { variable, members, extenders, checks } = this.plan.stages[stage]!;
    const { nodes, values } = longer;
    const hash = hashOfExtension(value);
    for (let atom = 0; atom < nodes.length; atom++) nodes[atom] = prefix.nodes[atom]!;
    // The joined atoms come first among both the members and the extenders.
    let joined = 0;
    for (const member of members) {
      const { atom } = member;
      this.meter.rows++;
      nodes[atom] = atom === from ? node : this.levelOf(member).find(nodes[atom]!, value, hash);
      if (member.isTest) continue;
      if (nodes[atom] === NONE) return joined;
      joined++;
    }
    for (let extender = joined; extender < extenders.length; extender++)
      if (extenders[extender]!.every((position) => nodes[members[position]!.atom] === NONE)) return extender;

    for (let i = 0; i < values.length; i++) values[i] = prefix.values[i] as Value;
    values[variable] = value;
    longer.seed = prefix.seed;
    for (let i = 0; i < checks.length; i++)
      if (!this.mayHold(checks[i]!, longer, 0)) return extenders.length + i;
    return SURVIVES;
  }

  /** Whether the condition is true for some answers that its tests can give. */
  private mayHold(check: Check, prefix: Prefix, decided: number): boolean {
    const test = check.tests[decided];
    if (test === undefined) return check.holds(prefix.values, this.answers) === true;
    return [false, true].some((answer) => {
      this.answers[test] = answer;
      return this.goal.mayAnswer(prefix, test, answer) && this.mayHold(check, prefix, decided + 1);
    });
  }
}
