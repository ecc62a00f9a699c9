import type { Note } from '@deltaboard/engine';
import { StickyNote } from 'lucide-react';
import { create } from 'zustand';
import { snap, type Point } from '../../drawing/geometry.js';
import { withList } from '../canvas/edits/membership.js';
import { pointerOrMiddle } from '../canvas/gestures/clipboard.js';
import { releaseFit } from '../canvas/viewport.js';
import type { Command } from '../commands/command.js';
import { editCircuit, useDocument } from '../store/document.js';
import { isReadOnly } from '../store/shown.js';

/** The place in the document's list of the note that is being typed in. One sitting is one undo step. */
export const useWriting = create<{ readonly note?: number; readonly sitting: number }>(() => ({
  sitting: 0,
}));

function editNotes(change: (notes: readonly Note[]) => readonly Note[], mergeKey?: string): void {
  releaseFit();
  editCircuit((circuit) => withList(circuit, 'notes', change(circuit.notes ?? [])), mergeKey);
}

const sittingKey = (): string => `note ${useWriting.getState().sitting}`;

export function startWriting(note: number): void {
  useWriting.setState(({ sitting }) => ({ note, sitting: sitting + 1 }));
}

export function writeNote(place: number, text: string): void {
  editNotes((notes) => notes.with(place, { ...notes[place]!, text }), sittingKey());
}

/** A note that is left empty goes. */
export function stopWriting(): void {
  const { note } = useWriting.getState();
  useWriting.setState({ note: undefined });
  if (note !== undefined && useDocument.getState().circuit.notes?.[note]?.text.trim() === '')
    removeNote(note, sittingKey());
}

export function removeNote(place: number, mergeKey?: string): void {
  editNotes((notes) => notes.toSpliced(place, 1), mergeKey);
}

export function moveNote(place: number, { x, y }: Point, mergeKey?: string): void {
  editNotes((notes) => notes.with(place, { ...notes[place]!, at: [snap(x), snap(y)] }), mergeKey);
}

function addNote(): void {
  const { x, y } = pointerOrMiddle();
  stopWriting();
  startWriting(useDocument.getState().circuit.notes?.length ?? 0);
  editNotes((notes) => [...notes, { text: '', at: [snap(x), snap(y)] }], sittingKey());
}

export const NOTE_COMMANDS = {
  add: { name: 'Add a note', icon: StickyNote, keys: ['N'], enabled: () => !isReadOnly(), run: addNote },
} satisfies Record<string, Command>;

useDocument.subscribe(
  ({ identity }, before) => identity !== before.identity && useWriting.setState({ note: undefined }),
);
