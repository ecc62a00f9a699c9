/** A reading order through the gallery, from one stream of numbers to recursion on real data. */
import type { ExampleName } from '../gallery/index.js';

export interface Lesson {
  readonly title: string;
  readonly example: ExampleName;
  /** The tick to open at, where the lesson starts earlier than the gallery does. */
  readonly tick?: number;
  readonly attempt: string;
  readonly notice: string;
}

export const LESSONS: readonly Lesson[] = [
  {
    title: 'Time comes in ticks',
    example: 'delay',
    tick: 0,
    attempt: 'Press Step four times, and compare “s” with “late” in the timeline.',
    notice:
      'Each wire has one value at each tick. The delays are the only nodes here that remember anything.',
  },
  {
    title: 'Snapshots and changes',
    example: 'integrate',
    tick: 0,
    attempt: 'Step to tick 4. Guess the balance before each step.',
    notice:
      'ℐ turns changes into snapshots and 𝒟 turns them back. Either stream says all that the other does.',
  },
  {
    title: 'Rows have weights',
    example: 'set-operations',
    tick: 0,
    attempt: 'Step once, and find Cy in the inspector. Then select “difference_set”.',
    notice:
      'A weight can be negative, so tables can be added and subtracted like numbers. Distinct makes a set again.',
  },
  {
    title: 'A query becomes incremental',
    example: 'large-orders',
    attempt: 'Press Incrementalize, then Next rule until there are no more.',
    notice: 'The filter is linear and comes through untouched. Only the join has to store rows.',
  },
  {
    title: 'Why a join has three terms',
    example: 'bilinear',
    tick: 1,
    attempt: 'Step to tick 2, where a 5 by 3 rectangle becomes 6 by 5. Read the three products.',
    notice: '10 + 3 + 2 = 15: each old side times the other’s change, and the two changes times each other.',
  },
  {
    title: 'Distinct has to count',
    example: 'distinct-changes',
    tick: 0,
    attempt: 'Step to tick 3, and watch for the hall on the output of H.',
    notice: 'Two people come and go, but the light changes only for the first in and the last out.',
  },
  {
    title: 'The whole algorithm',
    example: 'join-distinct',
    attempt: 'Press Incrementalize and read each law as you go. Press Step at any stage.',
    notice: 'Every stage is a circuit that runs, and each agrees with the query that you started from.',
  },
  {
    title: 'A loop has its own clock',
    example: 'closure-semi-naive',
    attempt: 'Click along the row of tick 1 in the matrix.',
    notice: 'Each iteration finds the paths that are one edge longer. ∫ adds up the row.',
  },
  {
    title: 'Correcting a loop',
    example: 'closure-incremental',
    tick: 1,
    attempt: 'Step to tick 2, which adds a shortcut from a to d. Read its row of the matrix.',
    notice: 'The path was known already. The +1 and the −1 only move it to an earlier iteration.',
  },
  {
    title: 'What it saves',
    example: 'airports',
    attempt: 'Press Incrementalize and go to the last rule. Compare the rows touched at ticks 1 and 3.',
    notice:
      'The query starts again at every tick. Its incremental form works hard when a hub closes, and far less for Aspen.',
  },
];
