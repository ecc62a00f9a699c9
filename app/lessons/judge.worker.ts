/** Checking runs apart from the circuit on the canvas, so that an endless answer can be given up without losing the run. */
import {
  composeExercise,
  entriesInWords,
  Facts,
  judge,
  loadParser,
  printExercise,
  readMaterial,
  readNotation,
  suggestionsFor,
  spotOf,
  withAnswerEntered,
  type Assignment,
  type Circuit,
} from '@deltaboard/engine';
import { expose } from 'comlink';
import { reasonOf } from '../bulk/reason.js';

const questions = {
  judge,
  entriesInWords,
  readMaterial,
  suggestionsFor,
  withAnswerEntered,
  compose: (circuit: Circuit, assignment: Assignment): string =>
    printExercise(composeExercise(circuit, assignment)),
  /** What the wire carries, unless that is the value given. */
  refute: (circuit: Circuit, value: string, wire: string): string | undefined =>
    new Facts(circuit).refute(value, wire),
  /** Which of some values of a wire is the one typed, or −1. Prose says Ada where the data says ada. */
  recognise(circuit: Circuit, wire: string, typed: string, known: readonly string[]): number {
    const type = new Facts(circuit).typeOf(spotOf(wire)!.wire);
    const readings = [typed, typed.toLowerCase()].map((text) => readNotation(text, type));
    const places = readings.map((value) => known.findIndex((text) => readNotation(text, type).equals(value)));
    return places.find((place) => place >= 0) ?? -1;
  },
};

export type Questions = typeof questions;

const ready = loadParser();

async function answer(name: keyof Questions, args: unknown[]): Promise<unknown> {
  await ready;
  try {
    return (questions[name] as (...args: unknown[]) => unknown)(...args);
  } catch (error) {
    // Only an error's message reaches the page.
    throw new Error(reasonOf(error), { cause: error });
  }
}

export type Service = typeof answer;

expose(answer);
