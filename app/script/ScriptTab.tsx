import { SCRIPT_LANGUAGES, scriptOf, type Script, type ScriptLanguage } from '@deltaboard/engine';
import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { editCircuit, useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { Tabs } from '../ui/Tabs.js';
import { counted } from '../values/format.js';
import { createScriptEditor, type ScriptEditor } from './editor.js';
import { currentCompilation, typeScript, useFollowing } from './follow.js';
import { LANGUAGES } from './languages.js';
import { Parting } from './Parting.js';
import { standingOf, textOf, withLanguage, withoutScriptRows } from './script.js';
import { useScriptTab } from './tab.js';
import { Verdict } from './Verdict.js';
import './script.css';

const TABS = SCRIPT_LANGUAGES.map((id) => ({ id, label: LANGUAGES[id].name }));

function chooseLanguage(language: ScriptLanguage): void {
  useScriptTab.setState({ language });
  editCircuit((circuit) => withLanguage(circuit, language));
}

function Invitation({ language }: { readonly language: ScriptLanguage }): ReactElement {
  const { invitation, starter } = LANGUAGES[language];
  return (
    <div className="script-note">
      <p>{invitation}</p>
      <div className="script-choices">
        <Button small onClick={() => typeScript(starter, language)}>
          Use a starter script
        </Button>
      </div>
    </div>
  );
}

function LoadedTables({ data }: Pick<Script, 'data'>): ReactElement[] {
  return Object.entries(data ?? {}).map(([table, { rows }]) => (
    <div key={table} className="script-note script-contents">
      <p>
        {counted(rows.length, 'row')} loaded into <b>{table}</b>
      </p>
      <IconButton
        small
        icon={X}
        label="Remove the loaded rows"
        onClick={() => editCircuit((circuit) => withoutScriptRows(circuit, table))}
      />
    </div>
  ));
}

export default function ScriptTab(): ReactElement {
  const script = useDocument(({ circuit }) => scriptOf(circuit));
  const language = useScriptTab((state) => state.language);
  const standing = useDocument(({ circuit }) => standingOf(circuit));
  const answer = useFollowing((state) => state.answer);
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<ScriptEditor>(null);
  useLayoutEffect(() => {
    const created = (editor.current = createScriptEditor(host.current!));
    return () => created.dispose();
  }, []);
  const isStale = !currentCompilation();
  return (
    <section className="script-tab" aria-label={LANGUAGES[language].name}>
      <Tabs label="Language" tabs={TABS} selected={language} onSelect={chooseLanguage} />
      <div ref={host} className="script-editor" />
      {script && standing !== 'following' && (
        <Parting standing={standing} compiles={!isStale && !!answer?.compiled.circuit} />
      )}
      <LoadedTables data={script?.data} />
      {textOf(script).trim() === '' ? (
        <Invitation language={language} />
      ) : (
        <Verdict
          language={LANGUAGES[language]}
          compiled={answer?.compiled}
          isStale={isStale}
          goTo={(offset) => editor.current?.goTo(offset)}
        />
      )}
    </section>
  );
}
