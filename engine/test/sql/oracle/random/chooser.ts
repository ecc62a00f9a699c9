/**
 * The source of a generator's decisions. It leaves a tree of them, the trail, from which the same thing can be
 * generated again. Zero and absence are always the simplest choices, so a pruned trail gives something simpler
 * that is still well formed.
 */
import { seededRandom } from '../../../../src/inspect/equivalence/random-ticks.js';

export interface Trail {
  label: string;
  values: number[];
  parts: Trail[];
}

const emptyTrail = (label: string): Trail => ({ label, values: [], parts: [] });

export class Chooser {
  readonly trail = emptyTrail('');
  private current = this.trail;
  private guide: Trail | undefined;
  private readonly random: ((bound: number) => number) | undefined;
  private names = 0;

  /** Draws from a seed, or follows a trail. */
  constructor(source: number | Trail) {
    if (typeof source === 'number') this.random = seededRandom(source);
    else this.guide = source;
  }

  /** A name that nothing else has. */
  fresh(prefix: string): string {
    return prefix + ++this.names;
  }

  below(bound: number): number {
    return this.decide(bound, () => this.random!(bound));
  }

  chance(percent: number): boolean {
    return this.decide(2, () => Number(this.random!(100) < percent)) === 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** One of some weighted ways to make a thing, the simplest first. Those of weight 0 are not available. */
  oneOf<T>(label: string, ways: readonly (readonly [weight: number, make: () => T])[]): T {
    return this.part(label, () => {
      const chosen = this.decide(ways.length, () => {
        let left = this.random!(ways.reduce((sum, [weight]) => sum + weight, 0));
        return ways.findIndex(([weight]) => (left -= weight) < 0);
      });
      return (ways[chosen]![0] > 0 ? ways[chosen]! : ways.find(([weight]) => weight > 0)!)[1]();
    });
  }

  /** Parts with one label can stand in for each other. */
  part<T>(label: string, make: () => T): T {
    const [parent, guide] = [this.current, this.guide];
    const earlier = parent.parts.filter((part) => part.label === label).length;
    this.guide = guide?.parts.filter((part) => part.label === label)[earlier];
    parent.parts.push((this.current = emptyTrail(label)));
    const made = make();
    [this.current, this.guide] = [parent, guide];
    return made;
  }

  /** Draws from `least` to `most` things. A trail may cut them down to one. */
  many<T>(label: string, least: number, most: number, make: (index: number) => T): T[] {
    return this.list(label, 1, most, () => least + this.random!(most - least + 1), make);
  }

  maybe<T>(label: string, percent: number, make: () => T): T | undefined {
    return this.list(label, 0, percent > 0 ? 1 : 0, () => Number(this.random!(100) < percent), make)[0];
  }

  private list<T>(
    label: string,
    least: number,
    most: number,
    draw: () => number,
    make: (index: number) => T,
  ): T[] {
    return this.part(`list of ${label}`, () => {
      const length = this.random ? draw() : Math.min(Math.max(this.guide?.parts.length ?? 0, least), most);
      return Array.from({ length }, (_, index) => this.part(label, () => make(index)));
    });
  }

  private decide(bound: number, draw: () => number): number {
    const value = this.random ? draw() : (this.guide?.values[this.current.values.length] ?? 0) % bound;
    this.current.values.push(value);
    return value;
  }
}
