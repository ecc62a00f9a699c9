import type { Script } from '@deltaboard/engine';
import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { editCircuit, useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { counted } from '../values/format.js';
import { createScriptEditor, type ScriptEditor } from './editor.js';
import { isSameScript, typeScript, useFollowing } from './follow.js';
import { Parting } from './Parting.js';
import { standingOf, textOf, withoutScriptRows } from './script.js';
import { STARTER_SCRIPT } from './starter.js';
import { Verdict } from './Verdict.js';
import './sql.css';

function Invitation(): ReactElement {
  return (
    <div className="sql-note">
      <p>
        Paste PostgreSQL tables and views, and their circuit appears as you type. Each INSERT, UPDATE or
        DELETE is a tick.
      </p>
      <div className="sql-choices">
        <Button small onClick={() => typeScript(STARTER_SCRIPT)}>
          Use a starter script
        </Button>
      </div>
    </div>
  );
}

function LoadedTables({ data }: Pick<Script, 'data'>): ReactElement[] {
  return Object.entries(data ?? {}).map(([table, { rows }]) => (
    <div key={table} className="sql-note sql-contents">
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

export default function SqlTab(): ReactElement {
  const script = useDocument(({ circuit }) => circuit.sql);
  const standing = useDocument(({ circuit }) => standingOf(circuit));
  const answer = useFollowing((state) => state.answer);
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<ScriptEditor>(null);
  useLayoutEffect(() => {
    const created = (editor.current = createScriptEditor(host.current!));
    return () => created.dispose();
  }, []);
  const isStale = !isSameScript(script, answer?.script);
  return (
    <section className="sql-tab" aria-label="SQL">
      <div ref={host} className="sql-editor" />
      {script && standing !== 'following' && (
        <Parting standing={standing} compiles={!isStale && !!answer?.compiled.circuit} />
      )}
      <LoadedTables data={script?.data} />
      {textOf(script).trim() === '' ? (
        <Invitation />
      ) : (
        <Verdict
          compiled={answer?.compiled}
          isStale={isStale}
          goTo={(offset) => editor.current?.goTo(offset)}
        />
      )}
    </section>
  );
}
