import { FoldHorizontal } from 'lucide-react';
import type { ReactElement } from 'react';
import { useAnalysis } from '../store/analysis.js';
import { useMoment } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { IconButton } from '../ui/IconButton.js';
import { ask } from '../worker/sync.js';

async function compact(tick: number): Promise<void> {
  const since = await ask('compact', tick);
  if (since !== undefined) useRun.setState(({ version }) => ({ since, version: version + 1 }));
}

/** The ticks that can be read without running anything: from `since` up to, but not including, `upper`. */
export function Frontiers(): ReactElement {
  const { tick } = useMoment();
  const { since, reached, pending } = useRun();
  const hasFailed = useAnalysis(({ lastFailure }) => lastFailure !== undefined);
  return (
    <div className="frontiers">
      <span
        className="hint"
        title="Ticks before since have been compacted into one. Ticks from upper on have yet to run."
      >
        since {since} · upper {reached + Number(!hasFailed)}
      </span>
      <IconButton
        small
        icon={FoldHorizontal}
        label="Compact"
        title="Compact the ticks before the cursor, to free their memory. Going back replays them"
        disabled={pending || hasFailed || tick <= Math.max(since, 1)}
        onClick={() => void compact(tick)}
      />
    </div>
  );
}
