import { expect, test } from 'vitest';
import { compileProgram } from '../../src/index.js';
import { circuitFor, expectFault, resultsOf } from './support/results.js';

const PEOPLE = `[{:db/id 1 :first-name "Ada" :last-name "Lovelace" :gender :female :age 36}
  {:db/id 2 :first-name "Alan" :last-name "Lovelace" :gender :male :age 41 :likes [1 3]}
  {:db/id 3 :first-name "Anne" :last-name "Lovelace" :gender :female :age 36 :height 1.5}
  {:db/id 4 :first-name "Alan" :last-name "Turing" :gender :male :height 2}]`;

test.each([
  ['{:find [p] :where [[p :last-name "Lovelace"] (or [p :first-name "Ada"] [p :gender :male])]}', [[1], [2]]],
  ['{:find [p] :where [(or [p :first-name "Ada"] (and [p :first-name "Alan"] [p :age _]))]}', [[1], [2]]],
  [
    '{:find [p] :where [[a :first-name "Ada"] [a :gender g] [p :last-name "Lovelace"] (not [p :gender g])]}',
    [[2]],
  ],
  ['{:find [p] :where [[p :gender] (not [p :gender :male] [p :age _])]}', [[1], [3], [4]]],
  ['{:find [p] :where [[p :gender] (not (or [p :height] [p :likes]))]}', [[1]]],
  [
    '{:find [person h] :where [person :height h]}',
    [
      [3, 1.5],
      [4, 2],
    ],
  ],
  ["'[:find ?n :in $ % :where [$ ?p :age ?a] [(< 40 ?a 50)] [?p :first-name ?n]] ; who", [['Alan']]],
  ['[:find ?b :where [_ :age ?a] [(+ ?a 1) ?b] #_[(odd? ?a)] [(not= ?b 42)]]', [[37]]],
  ['[:find ?p :where [?p :age ?a] (or [(> ?a 40.5)] [(< ?a 0)])]', [[2]]],
  ['[:find ?p :where [?p :age ?a] (not-join [?a] [_ :age ?b] [(> ?b ?a)])]', [[2]]],
  ['[:find ?p :where (or-join [?p] [?p :height ?h] (and [?q :likes ?p] [?q :age 41]))]', [[1], [3], [4]]],
  [
    '[:find ?s :where [4 :last-name ?n] [(clojure.string/starts-with? ?n "T")] [(str ?n "!" 1) ?s]]',
    [['Turing!1']],
  ],
  [
    '[:find ?g (count ?p) (max ?a) :where [?p :gender ?g] [?p :age ?a]]',
    [
      [':female', 2, 36],
      [':male', 1, 41],
    ],
  ],
  ['[:find (sum ?a) :where [_ :age ?a]]', [[77]]],
  ['[:find (sum ?a) (count-distinct ?a) :with ?p :where [?p :age ?a]]', [[113, 2]]],
  ['[:find (count ?p) :where [?p :age 0]]', []],
  [
    '[:find ?a ?v :where [4 ?a ?v]]',
    [
      [':first-name', '"Alan"'],
      [':gender', ':male'],
      [':height', '2'],
      [':last-name', '"Turing"'],
    ],
  ],
  ['[:find ?e ?a :where [?e ?a "Turing"]]', [[4, ':last-name']]],
  ['[:find ?p :where [?p :gender ":male"]]', []],
  ['[:find ?p :where [?p :unknown _]]', []],
])('%s', (query, rows) => {
  expect(resultsOf(`${query}\n${PEOPLE}`, 'edn')).toEqual([{ result: rows }]);
});

test('rules recur, and transactions are ticks on a set of facts', () => {
  const text = `{:find [?a ?b] :where [(reachable ?a ?b)]
     :rules [[(reachable ?a ?b) [?a :g/to ?b]] [(reachable ?a ?b) [?a :g/to ?c] (reachable ?c ?b)]]}
    [[:db/add "a" :g/to "b"] [:db/add "b" :g/to "c"] [:db/add "a" :g/to "b"]]
    [[:db/retract "a" :g/to "b"] [:db/retract "x" :g/to 7]]
    [:db/add "c" :g/to "d"]
    [[:db/retractEntity "b"]]`;
  const paths = resultsOf(text, 'edn').map(({ result }) => result!.map((row) => row.join('')));
  expect(paths).toEqual([['ab', 'ac', 'bc'], ['bc'], ['bc', 'bd', 'cd'], ['cd']]);
});

test('a triangle query without facts is one multi-way join of a table of numbers', () => {
  const { nodes, ticks } = circuitFor(
    '{:find [?a ?b ?c] :where [[?a :g/to ?b] [?a :g/to ?c] [?b :g/to ?c]]}',
    'edn',
  );
  expect(nodes.map(({ op }) => op)).toEqual(['table', 'multijoin', 'distinct', 'output']);
  expect(nodes[0]).toMatchObject({
    id: 'g/to',
    columns: [
      { name: 'e', type: 'bigint' },
      { name: 'v', type: 'bigint' },
    ],
  });
  expect(ticks).toEqual([{}]);
});

test('a schema gives types and replaces single values, loaded rows can be retracted, and queries have names', () => {
  const text = `[{:db/ident :city :db/valueType :db.type/string :db/cardinality :db.cardinality/one}]
    {:name :homes :find [?p ?c] :where [[?p :city ?c]]} {:find [?c] :where [[_ :city ?c]]}
    [[:db/add 1 :city "Oslo"]] [[:db/retract 2 :city]]`;
  const { circuit } = compileProgram(text, 'edn', {
    city: [
      [[1, 'Rome'], 1],
      [[2, 'Bern'], 1],
    ],
  });
  expect(circuit!.ticks).toEqual([
    {
      city: [
        [[2, 'Bern'], 1],
        [[1, 'Oslo'], 1],
      ],
    },
    { city: [[[2, 'Bern'], -1]] },
  ]);
  expect(circuit!.nodes.filter(({ op }) => op === 'output').map(({ id }) => id)).toEqual(['homes', 'result']);
});

test.each([
  ['{:find [‸p] :where [(not [p :profession :programmer])]}', 'the variable p is unsafe'],
  ['{:find [p] :where [[p :age _]\n (not [p :likes ‸q])]}', 'q is unsafe'],
  ['{:find [p] :where [(or [p :age ‸a] [p :height _])]}', 'not in every branch'],
  ['{:find [p] :where [[p :age _] [(> ‸a 1)]]}', 'a is unsafe'],
  ['{:find [p] :where [(w p)] :rules [[(w p) [p :likes q]\n (not ‸(w q))]]}', 'cycle w → not w'],
  ['{:find [p] :where [‸(w p p)] :rules [[(w p) [p :age]]]}', 'wrong arity: w has 1 column'],
  ['{:find [p] :where [‸(reach p)]}', 'the relation reach is not declared'],
  ['{:find [p] :where [[p :age 1 ‸tx]]}', 'wrong arity'],
  ['{:find [p] :where [[p :first-name n] [(> ‸n 1)]]}', 'wrong type'],
  ['{:find [p] :where [[p :first-name n] [(odd? ‸n)]]}', 'wrong type: n is a string'],
  ['{:find [p] :where [[p :age a] [‸(inc a)]]}', 'wrong type'],
  ['{:find [p] :where [[p :age a] [(‸my/fn a)]]}', 'the function fn is not declared'],
  ['{:find [‸(pull p [*])] :where [[p :age]]}', 'pull in :find is not supported'],
  ['{:find [p] :in [$ ‸?x] :where [[p :age ?x]]}', ':in'],
  ['{:find [p] ‸:wher []}', 'did you mean :where?'],
  ['[[‸:db/rectract 2 :name "Alan Turing"]]', 'expected :db/retract'],
  ['[‸[:db/add 2 :name]]', 'wrong arity'],
  ['[[:db/add 2 :name ‸nil]]', 'nil is not supported'],
  ['[[:db/add 2 :n ‸99999999999999999999]]', 'out of range'],
  ['{:find [p] :where [[p :age]‸)}', 'expected ], but found )'],
  ['‸{:find [p] :where []', 'no closing }'],
])('%j is refused with %s', (text, message) => {
  expectFault(`${PEOPLE}\n${text}`, 'edn', message);
});
