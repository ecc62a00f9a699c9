import { expect, test } from 'vitest';
import { CircuitError, compileProgram, incrementalize, type DatalogSyntax } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { fuzz } from '../support/fuzz.js';
import { ednText, randomProgram, souffleText } from './support/random-program.js';

const SOUFFLE = `#define TWICE(x) ((x) * 2)
#ifdef TWICE
.type Place <: symbol .type Any = Place | symbol
#endif
.decl road(a: Place, b: Place, km: number) btree .input road(IO=file) .decl far, near(a: Any) .output far, near
.decl size(n: float, u: unsigned) .printsize size
road("a", "b", 0x10). /* note */
far(a), near(cat(b, "!")) :- road(a, b, k), (TWICE(k) > 3 band 1; !road(b, _, range(0, 3))), match("a.*", a).
far(p) :- _ = max k : { road(p, _, k), k < count : road(_, _, _) }. .plan 0: (1)
size(mean k : road(_, _, k), to_unsigned(strlen(substr("abc", 1, 2))) ^ 2u).`;

const EDN = `[{:db/ident :name :db/valueType :db.type/string :db/cardinality :db.cardinality/one}]
{:find [?n (count ?b)] :with [?a] :where [[?a :name ?n] (knows ?a ?b) (not [?b :age 3]) [?b ?any _]
  (or [?a :age 1] (and [?a :kind :x] [(< 1 2.5)])) [(str ?n "!") ?m]]
 :rules [[(knows ?a ?b) [?a :to ?b]] [(knows ?a ?c) (knows ?a ?b) (knows ?b ?c)]]} ; note
[[:db/add 1 :name "Ada"] {:db/id 2 :to [1 3] :age 3}] #_x [[:db/retract 1 :name "Ada"] [:db/retractEntity 2]]`;

/** A fault is at a place in the text and is the compiler's own. Whatever compiles can be incrementalized. */
function read(text: string, syntax: DatalogSyntax): void {
  const { circuit, diagnostics } = compileProgram(text, syntax);
  for (const { message, span, line } of diagnostics) {
    expect(line! >= 1 && span!.start >= 0 && span!.start <= span!.end && span!.end <= text.length).toBe(true);
    expect(message).not.toMatch(/does not exist|at or near|Type mismatch|Fill in/);
  }
  if (!circuit) throw new CircuitError(diagnostics);
  incrementalize(circuit);
}

function generated(seed: number, isEdn: boolean): string {
  const below = seededRandom(seed);
  const { relations, strata } = randomProgram(below, isEdn);
  const program = { relations, strata: strata.slice(0, 1) };
  return isEdn ? ednText(program, relations[3]!, below) : souffleText(program, below);
}

test.each([
  ['souffle', SOUFFLE, '.decl .input .type :- ! _ count min sum : number symbol float eqrel nil #define'],
  ['edn', EDN, ':find :where :rules :in or and not or-join not-join _ ?a :db/add #{ #inst sum'],
] as const)('damaged %s ends in a circuit or a diagnostic', (syntax, sample, words) => {
  const samples = [sample, sample, ...[1, 2].map((seed) => generated(seed, syntax === 'edn'))];
  for (const text of samples) read(text, syntax);
  const { accepted, refused } = fuzz((text) => read(text, syntax), samples, {
    count: 800,
    words: words.split(' '),
  });
  expect(Math.min(accepted, refused)).toBeGreaterThan(20);
});
