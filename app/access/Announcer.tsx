/** Tells a screen reader what the eye sees change: edits, problems, the rule on view, and values as time moves. */
import type { Circuit, Summary } from '@deltaboard/engine';
import { useEffect, useState, type ReactElement } from 'react';
import { nestingOf, roleOf } from '../../drawing/scopes.js';
import { useAnalysis } from '../store/analysis.js';
import { currentMoment, useCursor } from '../store/cursor.js';
import { shownStep, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { useRun } from '../store/run.js';
import { useSelection } from '../store/selection.js';
import { shownCircuit } from '../store/shown.js';
import { counted, describeSummary } from '../values/format.js';
import { ask } from '../worker/sync.js';
import { describeEdit } from './edit-words.js';

/** A run of steps or keystrokes is spoken of once, when it pauses. */
const PAUSE_MILLISECONDS = 300;
const MOST_VALUES = 3;

interface Glance {
  readonly circuit: Circuit;
  readonly identity: number;
  readonly selected: readonly string[];
  /** These three are sentences, which are spoken when they change. */
  readonly rule?: string;
  readonly time: string;
  readonly problems: string;
}

function glance(): Glance {
  const { circuit, identity } = useDocument.getState();
  const derivation = useDerivation.getState();
  const { tick, iterations } = currentMoment();
  const loops = Object.entries(iterations).map(([scope, count]) => `, iteration ${count} of ${scope}`);
  const { problems } = useAnalysis.getState();
  const [first] = problems;
  const step = shownStep(derivation);
  return {
    circuit,
    identity,
    rule: step && `Rule ${derivation.index} of ${derivation.steps.length - 1}: ${step.title}.`,
    time: tick < 0 ? 'Before the first tick.' : `Now at tick ${tick}${loops.join('')}.`,
    selected: useSelection.getState().nodes,
    problems: first
      ? `${counted(problems.length, 'problem')}${first.node === undefined ? '' : `, the first at ${first.node}`}.`
      : 'No problems remain.',
  };
}

function describeValue(id: string, summary: Summary): string {
  const label = useAnalysis.getState().analysis?.nodes.get(id)?.label;
  return `${id}${label ? ` (${label})` : ''}: ${describeSummary(summary).replaceAll('\n', ', ')}.`;
}

/** Of the selected nodes, or else of the outputs. */
async function valueWords({ selected }: Glance): Promise<string[]> {
  const { nodes } = shownCircuit();
  const outputs = nodes.filter((node) => roleOf(node) === 'output').map(({ id }) => id);
  const chosen = selected.filter((id) => !nestingOf(nodes).isFrame(id));
  const ids = (chosen.length > 0 && chosen.length <= MOST_VALUES ? chosen : outputs).slice(0, MOST_VALUES);
  const wires = currentMoment().tick < 0 ? [] : await ask('wires', ids, currentMoment());
  return ids.flatMap((id, i) => (wires?.[i]?.summary ? describeValue(id, wires[i].summary) : []));
}

async function news(before: Glance, now: Glance): Promise<string> {
  const ifChanged = (field: 'rule' | 'time' | 'problems'): string | undefined =>
    now[field] === before[field] ? undefined : now[field];
  const { title = 'an untitled circuit', nodes } = now.circuit;
  const edit =
    now.identity === before.identity
      ? describeEdit(before.circuit, now.circuit)
      : `Opened ${title}, of ${counted(nodes.length, 'node')}.`;
  const isChosen = now.selected !== before.selected && now.selected.length > 0;
  const selection = isChosen && now.selected.length > 1 && `${now.selected.length} nodes are selected.`;
  const time = now.identity === before.identity ? ifChanged('time') : now.time;
  const values = time || (isChosen && !selection) ? await valueWords(now) : [];
  return [edit, ifChanged('problems'), ifChanged('rule'), time, selection, ...values]
    .filter(Boolean)
    .join(' ');
}

function listen(say: (text: string) => void): () => void {
  let seen = glance();
  let timer: number | undefined;
  const speak = (): void => {
    if (useRun.getState().pending || useCursor.getState().playing) return;
    const before = seen;
    seen = glance();
    void news(before, seen).then((text) => text && say(text));
  };
  const stops = [useDocument, useCursor, useRun, useAnalysis, useDerivation, useSelection].map((store) =>
    store.subscribe(() => {
      clearTimeout(timer);
      timer = window.setTimeout(speak, PAUSE_MILLISECONDS);
    }),
  );
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
}

export function Announcer(): ReactElement {
  const [said, setSaid] = useState({ text: '', number: 0 });
  useEffect(() => listen((text) => setSaid(({ number }) => ({ text, number: number + 1 }))), []);
  return (
    <div className="visually-hidden announcer" aria-live="polite">
      {/* A new element, so that the same words are spoken again. */}
      <p key={said.number}>{said.text}</p>
    </div>
  );
}
