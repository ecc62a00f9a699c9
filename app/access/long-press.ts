/** A finger held still on the canvas opens its menu. Some browsers send `contextmenu` for that and others never do. */
const HOLD_MILLISECONDS = 500;
const MOST_DRIFT = 10;

export function listenForLongPresses(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  let press: { readonly start: PointerEvent; readonly timer: number } | undefined;
  let isHeld = false;

  const cancel = (): void => {
    clearTimeout(press?.timer);
    press = undefined;
  };
  const open = ({ target, clientX, clientY }: PointerEvent): void => {
    isHeld = true;
    target?.dispatchEvent(
      new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }),
    );
  };
  const onDown = (start: PointerEvent): void => {
    cancel();
    isHeld = false;
    const target = start.target as Element;
    const isOnCanvas =
      target.closest('.react-flow') && !target.closest('button, textarea, .react-flow__handle');
    if (start.pointerType === 'mouse' || !start.isPrimary || !isOnCanvas) return;
    press = { start, timer: window.setTimeout(() => open(start), HOLD_MILLISECONDS) };
  };
  const onMove = ({ clientX, clientY }: PointerEvent): void => {
    if (press && Math.hypot(clientX - press.start.clientX, clientY - press.start.clientY) > MOST_DRIFT)
      cancel();
  };
  addEventListener('pointerdown', onDown, options);
  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', cancel, options);
  addEventListener('pointercancel', cancel, options);
  // Lifting the finger would otherwise click on whatever the menu has put beneath it.
  addEventListener('touchend', (event) => isHeld && event.cancelable && event.preventDefault(), options);
  return () => {
    cancel();
    listening.abort();
  };
}
