/** What a picture shows: one plate for a canvas, or one for each step of a derivation. */
import { analyze, type Circuit, type Label, type Step } from '@deltaboard/engine';
import type { Boxes } from '../geometry.js';
import { storedBoxes } from '../layout/frames.js';
import { makeRoom } from '../layout/make-room.js';
import { settle } from '../layout/settle.js';
import { opened, viewOf } from '../view.js';

export interface Plate {
  readonly circuit: Circuit;
  readonly boxes: Boxes;
  /** What each wire carries, where that is known. */
  readonly labels: ReadonlyMap<string, Label>;
  /** For each wire, ways to write its value, the fullest first. Each is a list of lines. */
  readonly values?: ReadonlyMap<string, readonly (readonly string[])[]>;
  readonly lifted?: boolean;
  readonly touched?: readonly string[];
  /** Of a step. The law is in TeX. */
  readonly caption?: { readonly title: string; readonly law: string };
}

export function plateOf(circuit: Circuit, boxes = settle(circuit)): Plate {
  const infos = [...analyze(circuit, { ticks: false }).nodes];
  return {
    circuit,
    boxes,
    labels: new Map(infos.flatMap(([id, { type, label }]) => (type ? [[id, label]] : []))),
  };
}

/** Each step is placed from the one before, as on the canvas, and the nodes that its law made are marked. */
export function platesOf(document: Circuit, steps: readonly Step[]): Plate[] {
  let boxes: Boxes = opened(document) === document ? settle(document) : storedBoxes(opened(document));
  return steps.map(({ circuit: derived, title, formula, lifted, after }, i) => {
    const circuit = { ...opened(derived), notes: undefined };
    if (i > 0 || opened(document) !== document)
      boxes = makeRoom(viewOf(circuit), boxes, i === steps.length - 1 ? 'always' : 'when worthwhile');
    return {
      ...plateOf(circuit, boxes),
      lifted,
      touched: after,
      caption: { title: `${i + 1}. ${title}`, law: formula },
    };
  });
}
