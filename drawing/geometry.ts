/** Points and boxes in canvas coordinates. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Point, Size {}

/** Where each node and frame is, by id. */
export type Boxes = ReadonlyMap<string, Box>;

/** Positions, half-heights and port offsets are multiples of this, so that any wire can be made straight. */
export const GRID = 4;

export function snap(value: number): number {
  return Math.round(value / GRID) * GRID + 0;
}

export function right(box: Box): number {
  return box.x + box.width;
}

export function bottom(box: Box): number {
  return box.y + box.height;
}

export function centre(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export function centredOn({ x, y }: Point, { width, height }: Size): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function shifted(box: Box, by: Point): Box {
  return { x: box.x + by.x, y: box.y + by.y, width: box.width, height: box.height };
}

export function grown(box: Box, x: number, y = x): Box {
  return { x: box.x - x, y: box.y - y, width: box.width + 2 * x, height: box.height + 2 * y };
}

/** Whether the boxes are less than `gap` apart. Boxes that only touch do not overlap. */
export function overlaps(a: Box, b: Box, gap = 0): boolean {
  return a.x < right(b) + gap && b.x < right(a) + gap && a.y < bottom(b) + gap && b.y < bottom(a) + gap;
}

export function sharedArea(a: Box, b: Box): number {
  const width = Math.min(right(a), right(b)) - Math.max(a.x, b.x);
  return Math.max(0, width) * Math.max(0, Math.min(bottom(a), bottom(b)) - Math.max(a.y, b.y));
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x <= right(box) && y >= box.y && y <= bottom(box);
}

/** The box with these opposite corners. That of a wire's segment has no width, or no height. */
export function between(a: Point, b: Point): Box {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x),
    height: Math.abs(a.y - b.y),
  };
}

export function union(a: Box, b: Box): Box {
  return between(
    { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y) },
    { x: Math.max(right(a), right(b)), y: Math.max(bottom(a), bottom(b)) },
  );
}

export function boundsOf(boxes: Iterable<Box>): Box | undefined {
  let bounds: Box | undefined;
  for (const box of boxes) bounds = bounds ? union(bounds, box) : box;
  return bounds;
}

export function segmentsOf(points: readonly Point[]): Box[] {
  return points.slice(1).map((point, i) => between(points[i]!, point));
}
