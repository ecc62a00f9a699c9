import type { Range } from '@deltaboard/engine';
import { useLayoutEffect, useState, type RefObject } from 'react';

/** The part of a scrolling element's content that is on view, in pixels. */
export interface ScrollView {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const UNMEASURED: ScrollView = { left: 0, top: 0, width: 0, height: 0 };

export function useScrollView(scroller: RefObject<HTMLElement | null>): ScrollView {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [view, setView] = useState(UNMEASURED);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the element may come and go with any render
  useLayoutEffect(() => setElement(scroller.current));
  useLayoutEffect(() => {
    if (!element) return;
    const measure = (): void => {
      const { scrollLeft: left, scrollTop: top, clientWidth: width, clientHeight: height } = element;
      setView({ left, top, width, height });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [element]);
  return view;
}

export interface Cells {
  readonly count: number;
  /** Of one cell, in pixels. */
  readonly size: number;
  /** How many are drawn beyond each edge of the view. */
  readonly spare: number;
}

/** Which of a line of equal cells to draw. An offset left over from a longer line counts as its end. */
export function cellsInView({ count, size, spare }: Cells, offset: number, room: number): Range {
  const start = Math.min(offset, Math.max(0, count * size - room));
  return {
    from: Math.max(0, Math.floor(start / size) - spare),
    to: Math.min(count, Math.ceil((start + room) / size) + spare),
  };
}
