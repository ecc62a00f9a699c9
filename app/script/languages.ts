/** One record for each language that a document can be written in. */
import { SCRIPT_LANGUAGES, type ScriptLanguage } from '@deltaboard/engine';
import { EDN } from '../datalog/edn.js';
import { SOUFFLE } from '../datalog/souffle.js';
import type { Suggester } from '../editors/completion.js';
import { SQL } from '../sql/language.js';

export interface Language {
  readonly name: string;
  /** Monaco's id for it. */
  readonly grammar: string;
  readonly suggest: Suggester;
  /** Matches a script in this language and in no other. */
  readonly signature: RegExp;
  readonly placeholder: string;
  readonly invitation: string;
  readonly starter: string;
  /** What it calls the things that are counted below the text: nodes by their `op`, and ticks. */
  readonly nouns: Readonly<Partial<Record<'table' | 'output' | 'scope' | 'tick', string>>>;
}

export const LANGUAGES: Readonly<Record<ScriptLanguage, Language>> = { sql: SQL, souffle: SOUFFLE, edn: EDN };

/** The chosen language, unless the text is plainly in another. */
export function languageFor(text: string, chosen: ScriptLanguage): ScriptLanguage {
  return [chosen, ...SCRIPT_LANGUAGES].find((language) => LANGUAGES[language].signature.test(text)) ?? chosen;
}
