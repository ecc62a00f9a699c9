import { useEffect, useState, type RefObject } from 'react';

/** Whether a scrolling table has more to its right, which pinned columns would otherwise conceal. */
export function useHidesColumns(scroller: RefObject<HTMLElement | null>): boolean {
  const [hides, setHides] = useState(false);
  useEffect(() => {
    const element = scroller.current!;
    const measure = (): void => setHides(element.scrollWidth - element.clientWidth - element.scrollLeft > 1);
    const observer = new ResizeObserver(measure);
    for (const observed of [element, element.querySelector('table')!]) observer.observe(observed);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [scroller]);
  return hides;
}
