/** Runs random scripts in PostgreSQL and in the engine, and counts what happens to each view. */
import { CircuitError } from '../../../../src/index.js';
import { compileSql } from '../../../../src/sql/index.js';
import type { Postgres } from '../../../support/postgres.js';
import { bagOfResult, byValue, describeDifference } from '../bags.js';
import { judgeBothForms } from '../judge.js';
import { record, type Recording } from '../recording.js';
import { Chooser } from './chooser.js';
import { printScript, randomScript } from './script.js';
import { shrink } from './shrink.js';

/** `invalid`: PostgreSQL rejects the script. `refused`: the compiler does. `disagreed` includes any crash. */
export type Verdict =
  { kind: 'agreed'; recording: Recording } | { kind: 'invalid' | 'refused' | 'disagreed'; message: string };

export async function verdictOn(postgres: Postgres, script: string): Promise<Verdict> {
  let kind: 'invalid' | 'refused' | 'disagreed' = 'invalid';
  try {
    const recording = await record(postgres, script);
    kind = 'refused';
    const circuit = compileSql(script);
    kind = 'disagreed';
    judgeBothForms(circuit, recording, byValue);
    return { kind: 'agreed', recording };
  } catch (error) {
    const isCrash = kind === 'refused' && !(error instanceof CircuitError);
    return { kind: isCrash ? 'disagreed' : kind, message: String(error) };
  }
}

export interface Finding {
  seed: number;
  view: string;
  kind: 'invalid' | 'refused' | 'disagreed';
  message: string;
}

export class Campaign {
  /** Counts of views. Those that agreed are also counted if they ever had a row, and if they ever changed. */
  readonly counts = { agreed: 0, invalid: 0, refused: 0, disagreed: 0, inhabited: 0, changing: 0 };

  /** All the views run together, so that they share what they can; only if that fails does each run alone. */
  async run(postgres: Postgres, seed: number): Promise<Finding[]> {
    const script = randomScript(new Chooser(seed));
    const together = await verdictOn(postgres, printScript(script));
    const findings: Finding[] = [];
    for (const { name: view } of script.views) {
      const verdict =
        together.kind === 'agreed' ? together : await verdictOn(postgres, printScript(script, view));
      this.counts[verdict.kind]++;
      if (verdict.kind === 'agreed') this.measure(verdict.recording, view);
      else findings.push({ seed, view, ...verdict });
    }
    if (together.kind === 'agreed' || findings.length > 0) return findings;
    this.counts[together.kind]++;
    return [{ seed, view: '', ...together }];
  }

  private measure(recording: Recording, view: string): void {
    const bags = recording.map((views) => bagOfResult(views.get(view)!, byValue));
    if (bags.some(({ size }) => size > 0)) this.counts.inhabited++;
    if (bags.some((bag) => describeDifference(bag, bags[0]!))) this.counts.changing++;
  }
}

/** The smallest script found that meets the same kind of end, and what is said of it. */
export async function minimize(postgres: Postgres, { seed, view, kind }: Finding): Promise<string> {
  const choose = new Chooser(seed);
  randomScript(choose);
  const script = await shrink(
    choose.trail,
    (trail) => printScript(randomScript(new Chooser(trail)), view),
    async (text) => (await verdictOn(postgres, text)).kind === kind,
  );
  const verdict = await verdictOn(postgres, script);
  return `-- seed ${seed}, ${verdict.kind}: ${'message' in verdict ? verdict.message : ''}\n${script}`;
}
