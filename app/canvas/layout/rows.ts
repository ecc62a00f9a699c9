/** The vertical half of making room: anneals the heights of the free nodes towards straight, uncrossed wires. */
import { bottom, boundsOf, centre, right, snap, type Box } from '../geometry.js';
import type { Nesting } from '../scopes.js';
import { shapeOf } from '../shape.js';
import type { Order } from './order.js';
import { seededRandom } from './random.js';
import { endOf, ROW_GAP, startOf, tangleOf, type Block, type Strand } from './tangle.js';

const MOVES_PER_NODE = 500;
/** Bounds the work on a large drawing, in moves times the things that each move is compared with. */
const MOST_WORK = 1_200_000;
const TEMPERATURE = { first: 120, last: 3 };

function strandsOf(
  nesting: Nesting,
  { links, feedback }: Order,
  blocks: ReadonlyMap<string, Block>,
): Strand[] {
  return links.map((link) => {
    const [source, target] = [blocks.get(link.source)!, blocks.get(link.target)!];
    const { ports, variadic } = shapeOf(nesting.byId.get(link.target)!, nesting);
    const delay = feedback.has(link.source) ? source : target;
    const strand = {
      source,
      target,
      offset: variadic ? 0 : ports[link.port]!,
      returnsFrom: right(source) > target.x ? delay : undefined,
    };
    source.strands.push(strand);
    target.strands.push(strand);
    return strand;
  });
}

/** A block and the free blocks that straight wires tie to it. */
function rowOf(block: Block, free: readonly Block[]): Block[] {
  const row = new Set([block]);
  for (const { strands } of row) {
    for (const strand of strands.filter((strand) => startOf(strand) === endOf(strand))) {
      for (const end of [strand.source, strand.target]) if (free.includes(end)) row.add(end);
    }
  }
  return [...row];
}

function anneal(free: readonly Block[], blocks: readonly Block[], strands: readonly Strand[]): void {
  const random = seededRandom(1);
  const pick = <Item>(items: readonly Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  const proposeRise = (block: Block): number => {
    const kind = random();
    const strand = pick(block.strands);
    if (strand && kind < 0.4) return (endOf(strand) - startOf(strand)) * (strand.source === block ? 1 : -1);
    if (kind > 0.8) return snap((random() - 0.5) * 160);
    const other = pick(
      blocks.filter((other) => other.x < right(block) + ROW_GAP && block.x < right(other) + ROW_GAP),
    )!;
    return kind < 0.6 ? bottom(other) + ROW_GAP - block.y : other.y - ROW_GAP - bottom(block);
  };

  const moves = Math.min(MOVES_PER_NODE * free.length, MOST_WORK / (blocks.length + strands.length));
  for (let move = 0; move < moves; move++) {
    const temperature = TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (move / moves);
    const block = pick(free)!;
    const rise = proposeRise(block);
    if (rise === 0) continue;
    const kind = random();
    const ahead = (other: Block): boolean => (centre(other).y - centre(block).y) * rise >= 0;
    const moved = kind < 0.5 ? [block] : kind < 0.92 ? rowOf(block, free) : free.filter(ahead);
    const before = tangleOf(moved, blocks, strands);
    for (const each of moved) each.y += rise;
    const loss = tangleOf(moved, blocks, strands) - before;
    if (loss > 0 && random() >= Math.exp(-loss / temperature)) for (const each of moved) each.y -= rise;
  }
}

/** Chooses the y of each free node. Every node already has its x. */
export function placeRows(
  nesting: Nesting,
  order: Order,
  freeIds: readonly string[],
  boxes: Map<string, Box>,
): void {
  const blocks = new Map(
    order.sequence.map((id): [string, Block] => [id, { ...boxes.get(id)!, strands: [] }]),
  );
  const strands = strandsOf(nesting, order, blocks);
  const free = freeIds.map((id) => blocks.get(id)!);
  const unplaced = new Set(free);
  const floor = boundsOf([...blocks.values()].filter((block) => !unplaced.has(block)));
  for (const block of [...free, ...free.toReversed()]) {
    const neighbours = block.strands
      .flatMap(({ source, target }) => [source, target])
      .filter((end) => !unplaced.has(end));
    if (!unplaced.has(block) || neighbours.length === 0) continue;
    block.y = snap(
      neighbours.reduce((sum, end) => sum + centre(end).y, 0) / neighbours.length - block.height / 2,
    );
    unplaced.delete(block);
  }
  for (const block of unplaced) block.y = floor ? bottom(floor) + ROW_GAP : 0;

  const reach = boundsOf(
    free.flatMap((block) => [block, ...block.strands.flatMap(({ source, target }) => [source, target])]),
  )!;
  const isNear = (box: Box): boolean => box.x < right(reach) + ROW_GAP && reach.x < right(box) + ROW_GAP;
  anneal(
    free,
    [...blocks.values()].filter(isNear),
    strands.filter(({ source, target }) => isNear(boundsOf([source, target])!)),
  );
  for (const id of freeIds) boxes.set(id, { ...boxes.get(id)!, y: blocks.get(id)!.y });
}
