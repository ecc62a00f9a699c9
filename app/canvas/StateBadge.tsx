import { Database } from 'lucide-react';
import type { ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { counted } from '../values/format.js';
import { useWire } from '../worker/wires.js';
import { useSight } from './sight.js';

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });

function Stored({ id, unit }: { readonly id: string; readonly unit: string }): ReactElement | null {
  const stored = useWire(id)?.stored;
  if (stored === undefined) return null;
  return (
    <span className="state-badge" title={`Holds ${counted(stored, unit)}`}>
      <Database size={9} aria-hidden />
      {COMPACT.format(stored)}
    </span>
  );
}

/** How much a node holds, if it holds anything of its own from one step to the next. */
export function StateBadge({ id }: { readonly id: string }): ReactElement | null {
  const info = useNodeInfo(id);
  const isInSight = useSight(({ nodes }) => nodes.has(id));
  if (!info?.stateful || !isInSight) return null;
  return <Stored id={id} unit={info.type?.kind === 'integer' ? 'value' : 'row'} />;
}
