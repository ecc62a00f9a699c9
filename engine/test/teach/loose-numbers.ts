import { phrasesOf } from '../../src/teach/prose.js';

/** The paragraphs of a lesson or an exercise. The answers to a question about a wire are values, checked as such. */
export function paragraphsOf(material): string[] {
  const ofTask = ({ prompt, otherwise, wire, answer, mistakes = [] }) => [
    prompt,
    otherwise,
    ...mistakes.map(({ reason }) => reason),
    ...(wire ? [] : [answer, ...mistakes.map((mistake) => mistake.answer)]),
  ];
  return [material, ...(material.steps ?? [])]
    .flatMap(({ title, summary, text, hints, reveal, task }) => [
      title,
      summary,
      text,
      hints,
      reveal,
      task && ofTask(task),
    ])
    .flat()
    .filter(Boolean);
}

/** The phrases with a number that nothing holds against the engine. */
export function looseNumbers(material): string[] {
  const circuits = Object.values<{ nodes; sql? }>(
    material.circuits ?? { model: material.reference ?? material.circuit },
  );
  const parameters = circuits
    .flatMap(({ nodes }) => nodes.flatMap(Object.values))
    .filter((text) => /\d/.test(text));
  const scripts = circuits.flatMap((circuit) =>
    Object.values<{ lines? }>(circuit).map((field) => field?.lines?.join('\n') ?? ''),
  );
  const isLoose = {
    claim: () => false,
    formula: (text) => /[2-9]|\d\d/.test(text),
    code: (text) =>
      ![...scripts, ...parameters.map(String)].some((source) => source.includes(text)) &&
      /(?<!\w)\d/.test(parameters.reduce((rest, parameter) => rest.replaceAll(parameter, ''), text)),
    plain: (text) => /\d/.test(text.replace(/\b(tick|iteration|lesson) \d+/gi, '')),
  };
  return paragraphsOf(material)
    .flatMap(phrasesOf)
    .filter(({ kind, text }) => /\d/.test(text) && (isLoose[kind] ?? isLoose.plain)(text))
    .map(({ text }) => text);
}
