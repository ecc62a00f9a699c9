/**
 * Keeps the circuit at the document's script. The text is in the document from the keystroke on; what it compiles to
 * joins the same undo step later, and only if by then the text is the same and the circuit has not been edited by hand.
 */
import {
  circuitOf,
  type Circuit,
  type CompiledScript,
  type DeclaredRelation,
  languageOf,
  scriptOf,
  type ScriptLanguage,
} from '@deltaboard/engine';
import { create } from 'zustand';
import { layOut } from '../../drawing/layout/arrange.js';
import { elkInWorker } from '../canvas/elk.js';
import { fitToView } from '../canvas/viewport.js';
import { amendCircuit, editCircuit, openCircuit, useDocument } from '../store/document.js';
import { compileInWorker } from './compiler.js';
import { digestOf } from './digest.js';
import { digestFor, haveSameShape, standingOf, textOf, withCompiled, withText } from './script.js';

const DEBOUNCE_MILLISECONDS = 200;
/** A pause this long ends a burst of typing, and with it an undo step. */
const BURST_MILLISECONDS = 1500;

interface Answer {
  /** The document whose script was compiled. */
  readonly circuit: Circuit;
  readonly compiled: CompiledScript;
}

interface Following {
  /** The latest, which may be for an earlier text. */
  readonly answer?: Answer;
  /** For completion. A broken text hides some of what it declares, so earlier relations stay until it is mended. */
  readonly relations: readonly DeclaredRelation[];
  /** The user has typed over a circuit that is not the script's to replace, and has yet to say what to do. */
  readonly asks: boolean;
}

export const useFollowing = create<Following>(() => ({ relations: [], asks: false }));

const currentCircuit = (): Circuit => useDocument.getState().circuit;

function haveSameScript(a: Circuit, b: Circuit): boolean {
  const [first, second] = [scriptOf(a), scriptOf(b)];
  const isSameText = first?.lines === second?.lines || textOf(first) === textOf(second);
  return languageOf(a) === languageOf(b) && first?.data === second?.data && isSameText;
}

/** What the document's script, as it is now, compiles to. */
export function currentCompilation(): CompiledScript | undefined {
  const { answer } = useFollowing.getState();
  return answer && haveSameScript(currentCircuit(), answer.circuit) ? answer.compiled : undefined;
}

/** Undefined where the present positions suit. Should the layout engine fail, the canvas places the nodes. */
async function layoutFor({ nodes }: Circuit): Promise<Circuit['layout']> {
  if (haveSameShape(currentCircuit().nodes, nodes)) return undefined;
  return layOut(circuitOf(nodes), elkInWorker()).then(
    ({ layout }) => layout,
    () => ({}),
  );
}

/** Stores the script's circuit in the document, unless the script changes or `isAllowed` fails meanwhile. */
async function adopt(isAllowed: () => boolean, store: (circuit: Circuit) => void): Promise<void> {
  const compiled = currentCompilation()?.circuit;
  if (!compiled || !isAllowed()) return;
  const layout = await layoutFor(compiled);
  if (currentCompilation()?.circuit !== compiled || !isAllowed()) return;
  store(withCompiled(currentCircuit(), compiled, layout));
  if (layout) fitToView();
}

function isBehind(): boolean {
  const circuit = currentCircuit();
  return (
    standingOf(circuit) === 'following' &&
    scriptOf(circuit)?.digest !== digestFor(circuit, currentCompilation()!.circuit)
  );
}

function receive(answer: Answer): void {
  const { circuit, relations } = answer.compiled;
  const isHidden = ({ name }: DeclaredRelation): boolean =>
    !circuit && relations.every((other) => other.name !== name);
  useFollowing.setState((state) => ({
    answer,
    relations: [...relations, ...state.relations.filter(isHidden)],
  }));
}

async function catchUp(): Promise<void> {
  const circuit = currentCircuit();
  const [language, script] = [languageOf(circuit), scriptOf(circuit)];
  if (language && !currentCompilation()) {
    const isWanted = (): boolean => haveSameScript(circuit, currentCircuit());
    const compiled = await compileInWorker({ language, text: textOf(script), data: script?.data }, isWanted);
    if (isWanted()) receive({ circuit, compiled });
  }
  await adopt(isBehind, amendCircuit);
}

let queue = Promise.resolve();
let timer: number | undefined;

function schedule(delay: number): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => (queue = queue.then(catchUp).catch(reportError)), delay);
}

let burst = { number: 0, lastKeyAt: 0 };

export function typeScript(text: string, language: ScriptLanguage): void {
  const now = performance.now();
  burst = { number: burst.number + Number(now - burst.lastKeyAt > BURST_MILLISECONDS), lastKeyAt: now };
  editCircuit((circuit) => withText(circuit, text, language), `script ${burst.number}`);
  useFollowing.setState({ asks: standingOf(currentCircuit()) !== 'following' });
}

export function keepCircuit(): void {
  useFollowing.setState({ asks: false });
}

/** A drawn circuit gives way to a new document, since its title and description were its own. */
export async function replaceCircuit(): Promise<void> {
  const before = currentCircuit();
  const isUntouched = (): boolean => digestOf(currentCircuit()) === digestOf(before);
  await adopt(isUntouched, (circuit) => {
    if (standingOf(before) === 'drawn') openCircuit({ ...circuit, title: undefined, description: undefined });
    else editCircuit(() => circuit);
  });
}

useDocument.subscribe(({ circuit, identity }, before) => {
  const isAnother = identity !== before.identity;
  if (isAnother && !currentCompilation()) useFollowing.setState({ answer: undefined, relations: [] });
  if (useFollowing.getState().asks && (isAnother || standingOf(circuit) === 'following')) keepCircuit();
  if (scriptOf(circuit)) schedule(isAnother ? 0 : DEBOUNCE_MILLISECONDS);
});
schedule(0);
