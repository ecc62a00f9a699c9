import { Pause, Play, RotateCcw, Square, StepBack, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { useAnalysis } from '../store/analysis.js';
import { moveTo, pause, play, reset, step, stepBack, stop, useCursor, useMoment } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { useRun } from '../store/run.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';

export function Transport(): ReactElement {
  const { tick } = useMoment();
  const asked = useCursor((cursor) => cursor.tick);
  const playing = useCursor((cursor) => cursor.playing);
  const busy = useRun((run) => run.busy);
  const failed = useAnalysis(({ failure }) => failure?.tick);
  const written = useDocument(({ circuit }) => circuit.ticks?.length ?? 0);
  const position = tick < 0 ? 'no tick yet' : `tick ${tick}`;
  return (
    <div className="transport" role="group" aria-label="Transport">
      <IconButton icon={RotateCcw} label="Reset" title="Reset: back to before tick 0" onClick={reset} />
      <IconButton icon={StepBack} label="Step back" title="Step back (,)" onClick={stepBack} />
      <Button variant="primary" icon={StepForward} title="Compute the next tick (.)" onClick={step}>
        Step
      </Button>
      <Button icon={Play} title="Play to the last written tick (P)" onClick={play}>
        Run
      </Button>
      {playing && !busy ? (
        <IconButton icon={Pause} label="Pause" title="Pause (P)" onClick={pause} />
      ) : (
        <IconButton
          icon={Square}
          label="Stop"
          title="Give up the tick being computed"
          className="stop"
          disabled={!busy}
          onClick={stop}
        />
      )}
      <input
        type="range"
        aria-label="Tick"
        aria-valuetext={position}
        min={-1}
        max={Math.max(0, written - 1, asked)}
        value={failed ?? asked}
        onChange={({ target }) => moveTo({ tick: Number(target.value) })}
      />
      <output className="position">{position}</output>
    </div>
  );
}
