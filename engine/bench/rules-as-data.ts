/** The Datalog interpreter, with and without its indexes, beside the same program compiled. */
import { interpreter } from '../src/datalog/dynamic/interpreter.js';
import { compileDatalog, incrementalize, type Entries, type Json } from '../src/index.js';
import { seededRandom } from '../src/inspect/equivalence/random-ticks.js';
import { loadAndUpdate, type Trial } from './load-and-update.js';
import { duration, printTable, ratio } from './measure.js';

interface Program {
  readonly derives: string;
  readonly rules: readonly string[];
  readonly edges: readonly (readonly number[])[];
}

function programs(): Record<string, Program> {
  const below = seededRandom(4);
  return {
    'reachability, 1,000 random edges': {
      derives: 'path',
      rules: ['path(x, y) :- edge(x, y).', 'path(x, z) :- edge(x, y), path(y, z).'],
      edges: Array.from({ length: 1000 }, () => [below(1200), below(1200)]),
    },
    'same generation, a forest of 1,000': {
      derives: 'peer',
      rules: ['peer(x, y) :- edge(p, x), edge(p, y).', 'peer(x, y) :- edge(p, x), peer(p, q), edge(q, y).'],
      edges: Array.from({ length: 1000 }, (_, i) => [
        i - (i % 20) + below((i % 20) + 1),
        i + 1 + (i % 20 === 19 ? 1000 : 0),
      ]),
    },
  };
}

export function rulesAsData(): void {
  const table = Object.entries(programs()).flatMap(([name, { derives, rules, edges }]) => {
    /** A hundredth of the edges is retracted, and then inserted again. */
    const ticks = (entry: (rows: Program['edges'], weight: number) => Entries): Entries[] => [
      entry(edges, 1),
      ...[0, 1, 2].flatMap((part) =>
        [-1, 1].map((weight) =>
          entry(
            edges.filter((_, i) => i % 100 === part),
            weight,
          ),
        ),
      ),
    ];
    const source = `.decl edge, ${derives}(a: number, b: number)\n.input edge\n.output ${derives}\n${rules.join('\n')}`;
    const [tuples, ...tupleUpdates] = ticks((rows, weight) => ({
      edge: rows.map((row) => [[...row], weight]),
    }));
    const [facts, ...factUpdates] = ticks((rows, weight) => ({
      facts: rows.map((row) => [[`edge(${row.join(', ')})`], weight]),
    }));
    const load = { ...facts, rules: rules.map((rule): Json => [[rule], 1]) };
    const trials: Record<string, Trial> = {
      compiled: loadAndUpdate(incrementalize(compileDatalog(source)), tuples!, tupleUpdates),
      interpreted: loadAndUpdate(incrementalize(interpreter(true)), load, factUpdates),
      'without indexes': loadAndUpdate(incrementalize(interpreter(false)), load, factUpdates),
    };

    const sizes = Object.values(trials).map(({ outputs }) =>
      outputs.map(
        (output) =>
          ((output[derives] ?? output.derived) as Json[]).filter((row) => !String(row).startsWith('edge'))
            .length,
      ),
    );
    if (new Set(sizes.map(String)).size > 1)
      throw new Error(`The interpreter and the compiled program disagree on ${name}`);
    const { compiled } = trials;
    return Object.entries(trials).map(([how, { load, update }]) => [
      name,
      how,
      `${duration(load)} (${ratio(load / compiled!.load)})`,
      `${duration(update)} (${ratio(update / compiled!.update)})`,
    ]);
  });
  printTable('Rules as data', ['program', 'run as', 'load', '1% update'], table);
}
