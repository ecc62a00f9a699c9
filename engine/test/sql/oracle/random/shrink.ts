/** Prunes a trail for as long as what it generates still shows a fault. */
import type { Trail } from './chooser.js';

function descendants(trail: Trail): Trail[] {
  return trail.parts.flatMap((part) => [part, ...descendants(part)]);
}

/** What could stand in a part's place, the boldest change first. */
function simpler(trail: Trail): Trail[] {
  const isList = trail.label.startsWith('list of');
  return [
    ...(trail.parts.length > 0 ? [{ ...trail, values: [], parts: [] }] : []),
    ...descendants(trail).filter(({ label }) => label === trail.label && !isList),
    ...(isList ? trail.parts.map((_, i) => ({ ...trail, parts: trail.parts.toSpliced(i, 1) })) : []),
    ...trail.values.flatMap((value, i) => (value > 0 ? [{ ...trail, values: trail.values.with(i, 0) }] : [])),
  ];
}

/** `generate` gives the text for a trail. Only a text shorter than the best so far is put to `fails`. */
export async function shrink(
  start: Trail,
  generate: (trail: Trail) => string,
  fails: (text: string) => Promise<boolean>,
): Promise<string> {
  const root = structuredClone(start);
  let best = generate(root);
  const tried = new Set<string>();

  async function improve(trail: Trail): Promise<boolean> {
    const before = { ...trail };
    for (const candidate of simpler(before)) {
      Object.assign(trail, candidate);
      const text = generate(root);
      if (text.length >= best.length || tried.has(text)) continue;
      tried.add(text);
      if (!(await fails(text))) continue;
      best = text;
      return true;
    }
    Object.assign(trail, before);
    return false;
  }

  async function visit(trail: Trail): Promise<void> {
    while (await improve(trail));
    for (const part of trail.parts) await visit(part);
  }

  for (let length = Infinity; best.length < length; await visit(root)) length = best.length;
  return best;
}
