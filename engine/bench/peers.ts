/** The product and its peers on the same data, with their results checked against PostgreSQL's. */
import { byHand } from './contestants/by-hand.js';
import { d2ts } from './contestants/d2ts.js';
import { dbIvm } from './contestants/db-ivm.js';
import { deltaboard } from './contestants/deltaboard.js';
import { closePglite, pglite } from './contestants/pglite.js';
import { duration, megabytes, printTable, ratio } from './measure.js';
import { rowsThatDiffer, runTrial, type Trial } from './trial.js';
import { WORKLOADS, type Workload } from './workloads.js';

const PHASES = ['load', '2 rows', '1,000 rows'];

const CONTESTANTS = {
  Deltaboard: (workload: Workload) => deltaboard(workload),
  'with history': (workload: Workload) => deltaboard(workload, true),
  'db-ivm': dbIvm,
  d2ts,
  PGlite: pglite,
  'by hand': byHand,
};

const WEIGHED = ['Deltaboard', 'with history', 'db-ivm', 'by hand'];

function timeAgainst(ours: number, theirs: number): string {
  return theirs < Infinity ? ratio(theirs / ours) : 'gave up';
}

/** `words` narrow the run to the workloads and the contestants that they name. */
export async function comparePeers(words: string[]): Promise<void> {
  const chosen = <T>(all: T[], nameOf: (item: T) => string) => {
    const named = all.filter((item) => words.includes(nameOf(item)));
    return named.length > 0 ? named : all;
  };
  const others = chosen(Object.keys(CONTESTANTS), (name) => name).filter((name) => name !== 'Deltaboard');
  const [times, heaps, notes]: [string[][], string[][], string[]] = [[], [], []];

  for (const workload of chosen(WORKLOADS, ({ query }) => query)) {
    const trials = new Map<string, Trial | undefined>();
    for (const name of ['Deltaboard', ...others]) {
      console.error(`${workload.name}: ${name}`);
      trials.set(
        name,
        await runTrial(
          workload,
          () => CONTESTANTS[name as keyof typeof CONTESTANTS](workload),
          WEIGHED.includes(name),
        ),
      );
    }
    const ours = trials.get('Deltaboard')!;
    for (const name of others) {
      const wrong = trials.get(name) && rowsThatDiffer(ours, trials.get(name)!);
      if (!wrong) continue;
      notes.push(
        `${workload.name}: ${name} differs from Deltaboard in ${wrong} of ${ours.results[0]!.size} rows`,
      );
      if (name !== 'db-ivm' && name !== 'd2ts') process.exitCode = 1;
    }
    const cells = (show: (trial: Trial) => string) =>
      others.map((name) => (trials.get(name) ? show(trials.get(name)!) : '–'));
    PHASES.forEach((phase, i) =>
      times.push([
        workload.name,
        phase,
        duration(ours.times[i]!),
        ...cells((trial) => timeAgainst(ours.times[i]!, trial.times[i]!)),
      ]),
    );
    heaps.push([
      workload.name,
      ...WEIGHED.map((name) => (trials.get(name) ? megabytes(trials.get(name)!.heap) : '–')),
    ]);
  }
  await closePglite();
  printTable('Time, as a multiple of Deltaboard’s', ['workload', 'tick', 'Deltaboard', ...others], times);
  printTable('Heap held after the load', ['workload', ...WEIGHED], heaps);
  console.log(`\n${notes.join('\n') || 'All results agree.'}`);
}
