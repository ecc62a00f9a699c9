/** `RANDOM_PROGRAMS=5000 npx vitest run datalog/random --testTimeout 0` tries more. */
import { expect, test } from 'vitest';
import { withBinaryJoins } from '../../src/circuit/binary-joins.js';
import { analyze, compileProgram, derive, incrementalize, start, type Circuit } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { subtract } from '../support/changes.js';
import { evaluate, type Tuple } from './support/naive.js';
import { ednText, randomProgram, souffleText, type Program } from './support/random-program.js';

const COUNT = Number(process.env.RANDOM_PROGRAMS ?? 80);
const TICKS = 6;

type Change = [relation: string, row: Tuple, weight: number];

/** Each tick's changes, and what the naive evaluator derives after them. With `areBags`, a row may be held twice. */
function history({ relations, strata }: Program, below: (bound: number) => number, areBags: boolean) {
  const inputs = relations.filter(({ isInput }) => isInput);
  let held: Change[] = [];
  return Array.from({ length: TICKS }, (_, tick) => {
    const changes: Change[] = [];
    for (let left = tick === 0 ? below(25) : below(8); left > 0; left--) {
      const { name, arity } = inputs[below(inputs.length)]!;
      const isDeletion = tick > 0 && held.length > 0 && below(2) === 0;
      const [relation, row] = isDeletion
        ? held.splice(below(held.length), 1)[0]!
        : [name, Array.from({ length: arity }, () => below(4))];
      if (!areBags) held = held.filter(([other, tuple]) => `${other}${tuple}` !== `${relation}${row}`);
      if (!isDeletion) held.push([relation, row, 1]);
      changes.push([relation, row, isDeletion ? -1 : 1]);
    }
    const db = new Map(relations.map(({ name }) => [name, new Map<string, Tuple>()]));
    for (const [relation, row] of held) db.get(relation)!.set(String(row), row);
    evaluate(strata, db);
    return { changes, rowsOf: (name: string) => [...db.get(name)!.values()].map((row) => [row, 1]) };
  });
}

/** As drawn, incrementalized, and for some seeds with binary joins or expanded to primitives. */
function expectOutputs(
  circuit: Circuit,
  expected: Record<string, unknown>[],
  seed: number,
  text: string,
): void {
  const forms = [circuit, incrementalize(circuit)];
  if (circuit.nodes.some(({ op }) => op === 'multijoin'))
    forms.push(incrementalize(withBinaryJoins(circuit)));
  if (seed % 10 === 0) forms.push(derive(circuit).at(-1)!.circuit);
  forms.forEach((form, i) => {
    const run = start(form, { history: false });
    circuit.ticks!.forEach((entries, tick) => {
      const outputs = run.step(entries);
      expect(Object.keys(outputs).sort()).toEqual(Object.keys(expected[tick]!).sort());
      for (const [id, rows] of Object.entries(outputs)) {
        const wanted = subtract(expected[tick]![id], i > 0 ? expected[tick - 1]?.[id] : undefined, 0);
        expect(
          subtract(rows, undefined, 0),
          `seed ${seed}, form ${i}, tick ${tick}, ${id} of\n${text}`,
        ).toEqual(wanted);
      }
    });
  });
}

function compiled(text: string, syntax: 'souffle' | 'edn', seen: Set<string>): Circuit {
  const { circuit, diagnostics } = compileProgram(text, syntax);
  expect(
    diagnostics.filter(({ severity }) => severity === 'error'),
    text,
  ).toEqual([]);
  for (const { op } of circuit!.nodes) seen.add(op);
  return circuit!;
}

test('random Soufflé programs under inserts and deletes equal the naive evaluator', () => {
  const seen = new Set<string>();
  for (let seed = 1; seed <= COUNT; seed++) {
    const below = seededRandom(seed);
    const program = randomProgram(below, false);
    const text = souffleText(program, below);
    const steps = history(program, below, true);
    const entry = (changes: Change[], name: string) =>
      changes.filter(([relation]) => relation === name).map(([, row, weight]) => [row, weight]);
    const ticks = steps.map(({ changes }) =>
      Object.fromEntries(changes.map(([name]) => [name, entry(changes, name)])),
    );
    const expected = steps.map(({ rowsOf }) =>
      Object.fromEntries(
        program.relations.map(({ name, isInput }) => [isInput ? `${name}.out` : name, rowsOf(name)]),
      ),
    );
    const circuit = compiled(text, 'souffle', seen);
    const { nodes } = analyze(circuit);
    for (const { name, columns } of compileProgram(text, 'souffle').relations)
      expect(
        (nodes.get(`${name}.out`) ?? nodes.get(name))!.type!.columns.map((column) => column.name),
        text,
      ).toEqual(columns.map((column) => column.name));
    expectOutputs({ ...circuit, ticks }, expected, seed, text);
  }
  expect([...seen]).toEqual(
    expect.arrayContaining(['scope', 'multijoin', 'antijoin', 'aggregate', 'leftjoin']),
  );
});

test('random EDN queries under adds and retracts equal the naive evaluator', () => {
  const seen = new Set<string>();
  for (let seed = 1; seed <= COUNT; seed++) {
    const below = seededRandom(seed);
    const program = randomProgram(below, true);
    const shown = program.relations.at(-1)!;
    const steps = history(program, below, false);
    const operation = ([name, [e, v], weight]: Change) =>
      `[:db/${weight > 0 ? 'add' : 'retract'} ${e} :${name} ${v}]`;
    const text = [
      ednText(program, shown, below),
      ...steps.map(({ changes }) => `[${changes.map(operation).join(' ')}]`),
    ].join('\n');
    expectOutputs(
      compiled(text, 'edn', seen),
      steps.map(({ rowsOf }) => ({ result: rowsOf(shown.name) })),
      seed,
      text,
    );
  }
  expect([...seen]).toEqual(expect.arrayContaining(['scope', 'multijoin', 'antijoin']));
});
