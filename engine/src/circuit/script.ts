/** The text that a document is written in. It stands under the name of its language, and a document has at most one. */
import type { Circuit, Script } from './document.js';

export const SCRIPT_LANGUAGES = ['sql', 'souffle', 'edn'] as const;

export type ScriptLanguage = (typeof SCRIPT_LANGUAGES)[number];

export function languageOf(circuit: Circuit): ScriptLanguage | undefined {
  return SCRIPT_LANGUAGES.find((language) => circuit[language]);
}

export function scriptOf(circuit: Circuit): Script | undefined {
  return circuit[languageOf(circuit) ?? 'sql'];
}

/** For a circuit made from a document, which the document's script does not describe. */
export function withoutScript(circuit: Circuit): Circuit {
  const { sql, souffle, edn, ...rest } = circuit;
  return sql || souffle || edn ? rest : circuit;
}

export function withScript(
  circuit: Circuit,
  script: Script,
  language = languageOf(circuit) ?? 'sql',
): Circuit {
  return { ...withoutScript(circuit), [language]: script };
}
