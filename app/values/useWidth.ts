import { useLayoutEffect, useState, type RefObject } from 'react';

/** An element's width, scroll bar included, so that one coming or going changes nothing. */
export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measured = element.current!;
    const measure = (): void => setWidth(measured.offsetWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(measured);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return width;
}
