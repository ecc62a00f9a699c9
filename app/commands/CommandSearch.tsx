import { operators } from '@deltaboard/engine';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { parameterTexts } from '../../drawing/caption.js';
import { groupsIn } from '../../drawing/view.js';
import { focusSelection, goTo } from '../access/focus.js';
import { addOperator } from '../canvas/gestures/adding.js';
import { useScene } from '../canvas/scene.js';
import { EXAMPLES, type ExampleName } from '../gallery/catalog.js';
import { loadDrawing } from '../gallery/load.js';
import { openExample } from '../gallery/open.js';
import { useDocument } from '../store/document.js';
import { isReadOnly, shownCircuit } from '../store/shown.js';
import { addCopy } from '../subcircuits/commands.js';
import { definitionsIn } from '../subcircuits/copies.js';
import { Picker, type Choice } from '../ui/Picker.js';
import { allCommands, describeKeys, isEnabled } from './command.js';

function commandChoices(): Choice[] {
  return allCommands().map((command) => ({
    label: command.name,
    hint: describeKeys(command),
    disabled: !isEnabled(command),
    run: () => command.run(),
  }));
}

function additions(): Choice[] {
  const adding = (name: string, detail: string, keywords: string, add: () => void): Choice => ({
    label: `Add ${name}`,
    detail,
    keywords,
    disabled: isReadOnly(),
    run() {
      add();
      focusSelection();
    },
  });
  return [
    ...definitionsIn(useDocument.getState().circuit).map((group) =>
      adding(group.name, 'A copy of this subcircuit', '', () => addCopy(group)),
    ),
    ...[...operators.values()].map(({ op, name, glyph, help }) =>
      adding(name, help, `${op} ${glyph} operator`, () => addOperator(op)),
    ),
  ];
}

function places(): Choice[] {
  const groups = groupsIn(useScene.getState().drawing.nesting.nodes);
  return [...groups, ...shownCircuit().nodes].map((node) => ({
    label: `Go to ${node.id}`,
    detail: [operators.get(node.op)?.name ?? node.op, ...parameterTexts(node)].join(' · '),
    run: () => goTo(node.id),
  }));
}

const NAMES = Object.keys(EXAMPLES) as ExampleName[];

/** An example's title is in its file. Until that has come, and if it does not, its name stands in. */
function exampleChoice(name: ExampleName, title = name.replaceAll('-', ' '), description = ''): Choice {
  const { topic, place = '' } = EXAMPLES[name];
  const keywords = `${name} ${description}`;
  return {
    label: `Example: ${title}`,
    detail: `${topic} ${place}`,
    keywords,
    run: () => void openExample(name),
  };
}

let titledExamples: Promise<Choice[]> | undefined;

function useExamples(): Choice[] {
  const [examples, setExamples] = useState(() => NAMES.map((name) => exampleChoice(name)));
  useEffect(() => {
    titledExamples ??= Promise.all(
      NAMES.map((name) =>
        loadDrawing(name).then(
          ({ title, description }) => exampleChoice(name, title, description),
          () => exampleChoice(name),
        ),
      ),
    );
    void titledExamples.then(setExamples);
  }, []);
  return examples;
}

/** Finds any command, operator, subcircuit, node or example by a few letters. */
export function CommandSearch({ onClose }: { readonly onClose: () => void }): ReactElement {
  const own = useMemo(() => [...commandChoices(), ...additions(), ...places()], []);
  const choices = [...own, ...useExamples()];
  return (
    <Picker title="Search" placeholder="A command, operator, node or example" {...{ choices, onClose }} />
  );
}
