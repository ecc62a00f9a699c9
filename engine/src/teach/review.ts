/** Holds the fields of a file against the engine, and gathers the flaws. */
import { DataError } from '../algebra/errors.js';
import { analyze } from '../circuit/analysis.js';
import { isError } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import { own, type Circuit } from '../circuit/document.js';
import type { Flaw, Path } from '../circuit/schema.js';
import { Facts } from './facts.js';
import { phrasesOf } from './prose.js';

export function insist(holds: unknown, complaint: string): asserts holds {
  if (!holds) throw new DataError(complaint);
}

export class Review {
  readonly flaws: Flaw[] = [];
  private readonly facts = new Map<Circuit, Facts>();

  constructor(private readonly circuits: Readonly<Record<string, Circuit>>) {}

  /** Whatever the engine refuses during the work is a flaw of this field. Says whether there was none. */
  at(path: Path, work: () => unknown): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof DataError || error instanceof CircuitError)) throw error;
      this.flaws.push({ path, message: `is at fault: ${error.message}` });
      return false;
    }
  }

  of(circuit: Circuit): Facts {
    if (!this.facts.has(circuit)) this.facts.set(circuit, new Facts(circuit));
    return this.facts.get(circuit)!;
  }

  runs(path: Path, circuit: Circuit): boolean {
    return this.at(path, () => {
      const errors = analyze(circuit).diagnostics.filter(isError);
      if (errors.length > 0) throw new CircuitError(errors);
    });
  }

  claim(circuit: Circuit, claimed: string, reading: string): void {
    const truth = this.of(circuit).refute(claimed, reading);
    insist(truth === undefined, `It says ${claimed} for ${reading}, where the circuit gives ${truth}`);
  }

  /** A reading that ends in `of NAME` is of another of the file's circuits. */
  prose(path: Path, text: string | readonly string[] | undefined, circuit: Circuit): void {
    if (typeof text !== 'string') return text?.forEach((part, i) => this.prose([...path, i], part, circuit));
    for (const phrase of phrasesOf(text)) {
      if (phrase.kind !== 'claim') continue;
      const [, reading = phrase.reading, name] = /^(.*\d) of (.+)$/.exec(phrase.reading) ?? [];
      this.at(path, () => this.claim(name ? this.named(name) : circuit, phrase.text, reading));
    }
  }

  named(name: string): Circuit {
    const circuit = own(this.circuits, name);
    insist(circuit, `There is no circuit called "${name}"`);
    return circuit;
  }
}
