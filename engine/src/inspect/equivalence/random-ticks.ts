/** Small random inputs for two circuits: few rows from few values, so that rows meet, repeat and get deleted. */
import { DataError } from '../../algebra/errors.js';
import type { Json } from '../../algebra/json.js';
import { isNumericType, parseValue, writeValue, type SqlType } from '../../algebra/sql/index.js';
import type { Checked } from '../../circuit/check.js';
import type { Circuit, Entries } from '../../circuit/document.js';

export interface Source {
  readonly node: Checked;
  /** Its entries never delete a row that it does not hold. */
  readonly isTable: boolean;
}

/** Uniform on 0 ≤ n < bound. The generator is mulberry32. */
export function seededRandom(seed: number): (bound: number) => number {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

/** Tried as every type; each type keeps those that it can read. */
const PLAIN_NUMBERS = ['1', '2', '0', '3', '-1', '0.5', '4', '5'];
const PLAIN_OTHERS = [
  'a',
  'b',
  'c',
  '',
  't',
  'f',
  '2026-01-01',
  '2026-01-02',
  '1 day',
  '1',
  '2',
  '{}',
  '{1}',
  '{1,2}',
];

/** The constants in the circuits' expressions, and the numbers on either side: behaviour changes there. */
function literalsOf(circuits: readonly Circuit[]): string[] {
  const code = circuits.flatMap(({ nodes }) =>
    nodes.flatMap((node) => ['where', 'on', 'select', 'by', 'expression'].map((name) => node[name])),
  );
  const found = code.flatMap((text) =>
    typeof text === 'string' ? (text.match(/'(?:[^']|'')*'|\b\d+(?:\.\d+)?/g) ?? []) : [],
  );
  return found.flatMap((literal) => {
    if (!literal.startsWith("'"))
      return [0, 1, -1].map((step) => String(Number(literal) + step)).concat(`-${literal}`);
    const text = literal.slice(1, -1).replaceAll("''", "'");
    return [text, text.replace(/[%_]/g, 'a')];
  });
}

export function readableAs(type: SqlType, texts: readonly string[]): Json[] {
  return [...new Set(texts)].flatMap((text) => {
    try {
      return [writeValue(parseValue(text, type), type)];
    } catch (error) {
      if (error instanceof DataError) return [];
      throw error;
    }
  });
}

/** A few values of a type, the plainest first. */
export function plainValues(type: SqlType): Json[] {
  return readableAs(type, isNumericType(type) ? PLAIN_NUMBERS : PLAIN_OTHERS);
}

export function tickGenerator(
  sources: readonly Source[],
  circuits: readonly Circuit[],
  seed: number,
): () => Entries[] {
  const below = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const literals = literalsOf(circuits);
  const integers = [0, 1, 2, 3, -1, -2, ...literals.map(Number).filter(Number.isSafeInteger)];
  const pools = sources.map(({ node }) =>
    node.type.columns.map(({ type }) => ({
      plain: plainValues(type),
      special: readableAs(type, literals),
    })),
  );

  return () => {
    const [length, variety, mostRows] = [1 + below(6), 2 + below(6), 1 + below(6)];
    const ticks = Array.from({ length }, (): [string, Json][] => []);
    sources.forEach(({ node, isTable }, position) => {
      const cellMakers = pools[position]!.map(({ plain, special }) => {
        const specialShare = special.length > 0 ? pick([0, 3, 9]) : 0;
        return (): Json =>
          below(12) === 0
            ? null
            : (pick(below(10) < specialShare ? special : plain.slice(0, variety)) ?? null);
      });
      const held: Json[] = [];
      const change = (): Json => {
        if (held.length > 0 && below(3) === 0) return [held.splice(below(held.length), 1)[0]!, -1];
        const row = held.length > 0 && below(6) === 0 ? pick(held) : cellMakers.map((make) => make());
        if (!isTable && below(8) === 0) return [row, pick([-1, 2, -2])];
        held.push(row);
        return [row, 1];
      };
      const entry = (depth: number): Json => {
        if (depth > 0) return Array.from({ length: below(5) }, () => entry(depth - 1));
        return node.type.kind === 'integer'
          ? pick(integers)
          : Array.from({ length: below(mostRows + 1) }, change);
      };
      for (const tick of ticks) tick.push([node.id, entry(node.clocks.length - 1)]);
    });
    return ticks.map((entries) => Object.fromEntries(entries));
  };
}
