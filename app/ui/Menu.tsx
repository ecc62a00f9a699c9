import type { LucideIcon } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import './overlays.css';

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** The keys that do the same. */
  readonly hint?: string;
  readonly disabled?: boolean;
  run(): void;
}

interface MenuProps {
  readonly label: string;
  /** Where its corner goes, in window coordinates. It moves to stay inside the window. */
  readonly at: { readonly x: number; readonly y: number };
  readonly items: readonly MenuItem[];
  readonly onClose: () => void;
}

const WINDOW_MARGIN = 8;

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  const at = items.indexOf(document.activeElement as HTMLElement);
  const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}

/** A menu, open for as long as it is rendered. It closes when it loses the focus. */
export function Menu({ label, at, items, onClose }: MenuProps): ReactElement {
  const menu = useRef<HTMLDivElement>(null);
  const [opener] = useState(document.activeElement);
  const close = (): void => {
    onClose();
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  };
  useLayoutEffect(() => {
    const element = menu.current!;

    element.showPopover();
    element.style.left = `${Math.min(at.x, innerWidth - element.offsetWidth - WINDOW_MARGIN)}px`;
    element.style.top = `${Math.min(at.y, innerHeight - element.offsetHeight - WINDOW_MARGIN)}px`;
    (element.querySelector<HTMLElement>('button:enabled') ?? element).focus();
  }, [at.x, at.y]);
  return (
    <div
      ref={menu}
      className="menu"
      role="menu"
      popover="manual"
      tabIndex={-1}
      aria-label={label}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || onClose()}
      onContextMenu={(event) => event.preventDefault()}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key === 'Escape') close();
        else moveFocus(event);
      }}
    >
      {items.map(({ label, icon: Icon, hint, disabled, run }) => (
        <button
          key={label}
          type="button"
          role="menuitem"
          disabled={disabled}
          onClick={() => {
            close();
            run();
          }}
        >
          <span className="menu-icon">{Icon && <Icon size={14} aria-hidden />}</span>
          {label}
          {hint && <kbd aria-hidden>{hint}</kbd>}
        </button>
      ))}
    </div>
  );
}
