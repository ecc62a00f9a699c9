/**
 * A rule as data: what the interpreter needs in order to ground it. Variables are numbered as they first appear, so a
 * rewrite is just the list of their values, and a prefix of a body is named by its own text. Two rules share a prefix
 * exactly when it has the same structure, which a sum of hashes could not promise.
 *
 *     path(x, z) :- edge(x, y), path(y, z).
 *
 *     after              match            index by      and reach
 *     ''                 {edge,?1,?2}     {edge,_,_}    'edge(?1, ?2)'
 *     'edge(?1, ?2)'     {path,?2,?3}     {path,?2,_}   'edge(?1, ?2), path(?2, ?3)', which grounds {path,?1,?3}
 */
import { isVariable, WILDCARD, type Atom, type Clause } from './syntax.js';

export interface Step {
  readonly prefix: string;
  readonly atom: Atom;
  readonly next: string;
  /** Applied to a fact, it keeps the terms that are known by this step: the fact's key. */
  readonly shape: Atom;
}

export interface Kit {
  readonly steps: readonly Step[];
  /** The whole body's name. */
  readonly prefix: string;
  readonly head: Atom;
}

const slot = (position: number): string => `?${position + 1}`;

/** Which value of a rewrite a term stands for, or −1. */
export function slotOf(term: string): number {
  return term[0] === '?' ? Number(term.slice(1)) - 1 : -1;
}

export function kitOf({ head, body }: Clause): Kit {
  const variables: string[] = [];
  const numbered = (term: string, position: number): string => {
    if (position === 0 || term === WILDCARD || !isVariable(term)) return term;
    if (!variables.includes(term)) variables.push(term);
    return slot(variables.indexOf(term));
  };
  const isLinked = (atom: Atom): boolean => atom.slice(1).some((term) => variables.includes(term));

  const waiting = [...body];
  const steps: Step[] = [];
  let prefix = '';
  while (waiting.length > 0) {
    // As written, but an atom that shares a variable with those before it goes first.
    const written = waiting.splice(Math.max(0, waiting.findIndex(isLinked)), 1)[0]!;
    const shape = written.map((term, position) => {
      if (position === 0) return term;
      return !isVariable(term) || variables.includes(term) ? slot(position) : WILDCARD;
    });
    const atom = written.map(numbered);
    const next = `${prefix && `${prefix}, `}${atom[0]}(${atom.slice(1).join(', ')})`;
    steps.push({ prefix, atom, next, shape });
    prefix = next;
  }
  return { steps, prefix, head: head.map(numbered) };
}
