import { ViewportPortal } from '@xyflow/react';
import { PencilLine, Trash2 } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { shifted, type Point } from '../../drawing/geometry.js';
import { NOTE, type DrawnNote } from '../../drawing/notes.js';
import { focusSelection } from '../access/focus.js';
import { nudgeOf } from '../canvas/gestures/moving.js';
import { useScene } from '../canvas/scene.js';
import { reveal, toCanvas } from '../canvas/viewport.js';
import { useDocument } from '../store/document.js';
import { select } from '../store/selection.js';
import { IconButton } from '../ui/IconButton.js';
import { moveNote, removeNote, startWriting, stopWriting, useWriting, writeNote } from './notes.js';
import './notes.css';

const TEXT_BOX_WIDTH = NOTE.columns * NOTE.characterWidth + 2 * NOTE.padding + 1;
/** A press that moves less than this is a click. */
const LEAST_DRAG = 3;

interface NoteProps {
  readonly place: number;
  readonly drawn: DrawnNote;
}

function TextBox({ place, drawn, text }: NoteProps & { readonly text: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    box.current!.focus({ preventScroll: true });
    box.current!.selectionStart = box.current!.value.length;
  }, []);
  return (
    <textarea
      ref={box}
      aria-label="Text of the note"
      placeholder="Write a note"
      rows={drawn.lines.length}
      value={text}
      onChange={({ target }) => writeNote(place, target.value)}
      onBlur={stopWriting}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' && !(event.key === 'Enter' && (event.ctrlKey || event.metaKey))) return;
        event.preventDefault();
        event.currentTarget.parentElement!.focus({ preventScroll: true });
      }}
    />
  );
}

function CanvasNote({ place, drawn }: NoteProps): ReactElement {
  const text = useDocument(({ circuit }) => circuit.notes?.[place]?.text ?? '');
  const isWriting = useWriting(({ note }) => note === place);
  const [drag, setDrag] = useState<{ readonly from: Point; readonly to: Point }>();
  const by = drag ? { x: drag.to.x - drag.from.x, y: drag.to.y - drag.from.y } : { x: 0, y: 0 };
  const { x, y, width, height } = shifted(drawn, by);
  const pointOf = ({ clientX, clientY }: PointerEvent): Point => toCanvas({ x: clientX, y: clientY });
  const remove = (): void => {
    removeNote(place);
    focusSelection();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.altKey) return;
    const nudge = nudgeOf(event.key, event.shiftKey);
    if (nudge) moveNote(place, shifted(drawn, nudge), `nudge note ${place}`);
    else if (event.key === 'Enter') startWriting(place);
    else if (event.key === 'Delete' || event.key === 'Backspace') remove();
    else return;
    event.preventDefault();
  };
  return (
    <div
      className="canvas-note nopan nokey"
      role="group"
      aria-roledescription="note"
      aria-label={`Note: ${text}`}
      aria-description="Enter edits it, the arrows move it and Delete removes it."
      tabIndex={0}
      style={{ left: x, top: y, width: isWriting ? TEXT_BOX_WIDTH : width, minHeight: height }}
      onFocus={({ target }) => {
        select([]);
        if (target.matches(':focus-visible')) reveal({ ...drawn, width: isWriting ? TEXT_BOX_WIDTH : width });
      }}
      onKeyDown={onKeyDown}
      onDoubleClick={() => isWriting || startWriting(place)}
      onContextMenu={(event) => event.stopPropagation()}
      onPointerDown={(event) => {
        if (event.button !== 0 || (event.target as Element).closest('button, textarea')) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ from: pointOf(event), to: pointOf(event) });
      }}
      onPointerMove={(event) => drag && setDrag({ ...drag, to: pointOf(event) })}
      onPointerUp={() => Math.hypot(by.x, by.y) >= LEAST_DRAG && moveNote(place, { x, y })}
      onLostPointerCapture={() => setDrag(undefined)}
    >
      {isWriting ? (
        <TextBox place={place} drawn={drawn} text={text} />
      ) : (
        <>
          <p>{drawn.lines.join('\n')}</p>
          <span className="note-actions">
            <IconButton
              small
              tabIndex={-1}
              icon={PencilLine}
              label="Edit the note"
              onClick={() => startWriting(place)}
            />
            <IconButton small tabIndex={-1} icon={Trash2} label="Delete the note" onClick={remove} />
          </span>
        </>
      )}
    </div>
  );
}

export default function Notes(): ReactElement {
  const notes = useScene(({ drawing }) => drawing.notes);
  return (
    <ViewportPortal>
      {notes.map((drawn, place) => (
        <CanvasNote key={place} place={place} drawn={drawn} />
      ))}
    </ViewportPortal>
  );
}
