import type { ComponentProps, ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';

/** A box for what a wire carries. */
export function ValueInput({
  wire,
  ...rest
}: { readonly wire: string } & ComponentProps<'input'>): ReactElement {
  const type = useNodeInfo(wire)?.type;
  const row = type?.columns.map(({ name }) => name).join(', ');
  return (
    <input
      className="value-input"
      placeholder={type && (type.kind === 'integer' ? 'a number' : `+1 (${row})`)}
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      {...rest}
    />
  );
}

export function NotationHint({ wire }: { readonly wire: string }): ReactElement | null {
  if (useNodeInfo(wire)?.type?.kind === 'integer') return null;
  return (
    <p className="hint">
      Type each row after its weight, as in <code>+1 (…) -1 (…)</code>, or <code>nothing</code>.
    </p>
  );
}
