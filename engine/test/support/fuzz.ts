/**
 * Seeded fuzzing: valid samples, damaged a little, must each end in a result or a diagnostic.
 * `FUZZ=50 npx vitest run fuzz --testTimeout 0` tries 50 times as many.
 */
import { runInNewContext } from 'node:vm';
import { CircuitError } from '../../src/circuit/diagnostic.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';

export interface FuzzOptions {
  readonly count?: number;
  readonly seed?: number;
  /** Pieces of the language, to put in. */
  readonly words?: readonly string[];
  /** Whether what was thrown is a proper refusal. By default only a `CircuitError` is. */
  readonly isRefusal?: (error: unknown) => boolean;
}

export const SCALE = Number(process.env.FUZZ ?? 1);

const AWKWARD = [
  ...'"\'\\()[]{},;:.-+*/%$#=<>|&!?@ \t\r\n\0\uFEFF\u202e\u00a0é😀',
  '\ud800',
  ...'0 -1 -0 1e999 1e-999 2147483648 9007199254740993 99999999999999999999999 NaN null true'.split(' '),
  ...'__proto__ constructor toString "" [] {}'.split(' '),
];
const TOKEN = /\w+|\s+|[^]/gu;
const REPEATS = [2, 3, 40, 3000];

/** Far beyond any input here on the busiest machine: only a hang takes this long. */
const HANG_MILLISECONDS = 60_000;
const BATCH = 100;

export function* mutants(samples: readonly string[], options: FuzzOptions = {}): Generator<string> {
  const { count = 1000, seed = 1, words = [] } = options;
  const below = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const tokenized = samples.map((sample) => sample.match(TOKEN) ?? ['']);
  const stretch = (tokens: string[]): string => {
    const start = below(tokens.length);
    return tokens.slice(start, start + 1 + below(6)).join('');
  };
  const word = (): string => pick(words.length > 0 && below(2) ? words : AWKWARD);
  const edits: ((tokens: string[], at: number) => unknown)[] = [
    (tokens, at) => tokens.fill('', at, at + 1 + below(4)),
    (tokens, at) => tokens.fill('', at),
    (tokens, at) => (tokens[at] = word()),
    (tokens, at) => (tokens[at] += word()),
    (tokens, at) => (tokens[at] = pick(tokens)),
    (tokens, at) => (tokens[at] += stretch(pick(tokenized))),
    (tokens, at) => (tokens[at] = tokens[at]!.slice(0, 20).repeat(pick(REPEATS))),
    // Like for like, which mostly keeps the text well formed and so reaches past the parser.
    ...[/^\d/, /^[a-z]/i, /^[a-z]/i].map((kind) => (tokens: string[], at: number) => {
      const place = tokens.findIndex((token, i) => i >= at && kind.test(token));
      const like = [...pick(tokenized), ...(below(2) ? words : AWKWARD)].filter((token) => kind.test(token));
      if (place >= 0 && like.length > 0) tokens[place] = pick(like);
    }),
  ];
  for (let i = 0; i < count * SCALE; i++) {
    const tokens = [...pick(tokenized)];
    for (let left = pick([1, 1, 2, 4]); left > 0; left--) pick(edits)(tokens, below(tokens.length));
    yield tokens.join('');
  }
}

/** Throws, with the input, at a crash or a hang. Gives the counts, so that a test can see that both ends were met. */
export function tryAll(
  read: (text: string) => unknown,
  texts: Iterator<string>,
  isRefusal = (error: unknown): boolean => error instanceof CircuitError,
): { accepted: number; refused: number } {
  const counts = { accepted: 0, refused: 0 };
  let next = texts.next();
  const batch = (): void => {
    for (let i = 0; i < BATCH && !next.done; i++, next = texts.next()) {
      try {
        read(next.value);
        counts.accepted++;
      } catch (error) {
        if (!isRefusal(error)) throw error;
        counts.refused++;
      }
    }
  };
  try {
    // A test's own timeout cannot interrupt code that never yields.
    while (!next.done) runInNewContext('batch()', { batch }, { timeout: HANG_MILLISECONDS });
  } catch (cause) {
    const input = JSON.stringify(next.value).replace(/(.{1,20}?)\1{30,}/g, '«$1 many times»');
    throw new Error(`${String(cause)}\non the input ${input}`, { cause });
  }
  return counts;
}

export function fuzz(read: (text: string) => unknown, samples: readonly string[], options: FuzzOptions = {}) {
  return tryAll(read, mutants(samples, options), options.isRefusal);
}
