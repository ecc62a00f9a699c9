import { Ungroup } from 'lucide-react';
import type { ReactElement } from 'react';
import { editDrawing } from '../canvas/scene.js';
import { fitToView } from '../canvas/viewport.js';
import { useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { ask } from '../worker/sync.js';
import { useQuery } from '../worker/useQuery.js';

async function expand(id: string): Promise<void> {
  const before = useDocument.getState().circuit.nodes;
  const nodes = await ask('expansion', id);
  if (!nodes || useDocument.getState().circuit.nodes !== before) return;
  const others = new Set(before.map((node) => node.id).filter((other) => other !== id));
  const parts = nodes.map((node) => node.id).filter((part) => !others.has(part));
  editDrawing((circuit) => ({ ...circuit, nodes }), parts);
  fitToView();
}

/** Shown for a node that stands for several simpler ones. */
export function ExpandButton({ id }: { readonly id: string }): ReactElement | null {
  if (!useQuery('expansion', [id]).answer) return null;
  return (
    <Button small icon={Ungroup} className="expand" onClick={() => void expand(id)}>
      Expand into primitives
    </Button>
  );
}
