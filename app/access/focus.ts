/** Moving the keyboard's focus over the canvas and between the panels. On the canvas the selection goes with it. */
import { centre, type Point } from '../../drawing/geometry.js';
import { wireId } from '../../drawing/links.js';
import { useScene } from '../canvas/scene.js';
import { boxesFor } from '../canvas/selected.js';
import { nextPaint } from '../shell/paint.js';
import { revealNodes, select, selectWires, useSelection } from '../store/selection.js';

const PANELS = '.top-bar, .workspace > .pane';
const CONTROLS = ':is(button, input, select, textarea, [tabindex="0"]):not(:disabled, [tabindex="-1"])';
/** Going sideways counts this many times as far as going straight on, and a node that is not wired to this one twice. */
const COSTS = { sideways: 2, unwired: 2 };

function drawnElement(kind: 'node' | 'edge', id: string): HTMLElement | undefined {
  return [...document.querySelectorAll<HTMLElement>(`.react-flow__${kind}`)].find(
    ({ dataset }) => dataset.id === id,
  );
}

/** The node that the keys start from: the focused one, or else the last one selected. */
function currentBox(): string | undefined {
  const { nesting } = useScene.getState().drawing;
  const focused = document.activeElement?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
  return focused ?? selectedBox() ?? nesting.nodes[0]?.id;
}

function selectedBox(): string | undefined {
  const { nesting } = useScene.getState().drawing;
  const { nodes } = useSelection.getState();
  return boxesFor(nesting, nodes).at(-1) ?? nodes.map((id) => nesting.standIn(id)).at(-1);
}

function focusDrawn(kind: 'node' | 'edge', id: string | undefined): void {
  const element = id === undefined ? undefined : drawnElement(kind, id);
  (element ?? document.querySelector<HTMLElement>('.canvas'))?.focus({ preventScroll: true });
}

/** Focuses what is selected, once it has been drawn, unless the focus has gone on to a text box by then. */
export function focusSelection(): void {
  const focus = (): void => focusDrawn('node', selectedBox());
  focus();
  void nextPaint().then(() => document.activeElement?.matches('.canvas, body') && focus());
}

export function goTo(id: string): void {
  select(useScene.getState().drawing.nesting.nodesFor([id]));
  revealNodes([id]);
  focusSelection();
}

/** Goes to the nearest node that way. */
export function goTowards(way: Point): void {
  const { nesting, boxes, links } = useScene.getState().drawing;
  const from = currentBox();
  if (from === undefined) return;
  if (selectedBox() === undefined && document.activeElement !== drawnElement('node', from)) return goTo(from);
  const placeOf = (id: string): Point => (nesting.isFrame(id) ? boxes.get(id)! : centre(boxes.get(id)!));
  const wired = new Set(
    links.flatMap(({ source, target }) => (source === from ? target : target === from ? source : [])),
  );
  const costs = [...boxes.keys()].flatMap((id) => {
    const [x, y] = [placeOf(id).x - placeOf(from).x, placeOf(id).y - placeOf(from).y];
    const [ahead, aside] = [x * way.x + y * way.y, Math.abs(x * way.y + y * way.x)];
    const cost = (ahead + COSTS.sideways * aside) * (wired.has(id) && way.x !== 0 ? 1 : COSTS.unwired);
    return ahead > 0 ? [{ id, cost }] : [];
  });
  const [nearest] = costs.sort((a, b) => a.cost - b.cost);
  if (nearest) goTo(nearest.id);
}

let hub: string | undefined;

/** Goes round the wires of a node: those that come in, then those that leave, then the node again. */
export function goToWire(by: 1 | -1): void {
  const { links } = useScene.getState().drawing;
  const [wire] = useSelection.getState().wires;
  const selected = links.find(({ target, port }) => target === wire?.node && port === wire.port);
  if (!selected) hub = currentBox();
  else if (hub !== selected.source) hub = selected.target;
  const round = [
    undefined,
    ...links.filter(({ target }) => target === hub),
    ...links.filter(({ source, target }) => source === hub && target !== hub),
  ];
  const next = round.at((round.indexOf(selected) + by) % round.length);
  if (!next) return goTo(hub!);
  selectWires([{ node: next.target, port: next.port }], [next.net]);
  focusDrawn('edge', wireId(next.target, next.port));
}

export function focusPanel(panel: Element | null | undefined): void {
  if (panel?.matches('.pane-canvas')) focusDrawn('node', currentBox());
  else
    [...(panel?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])]
      .find((control) => control.checkVisibility())
      ?.focus();
}

export function goToPanel(by: 1 | -1): void {
  const panels = [...document.querySelectorAll(PANELS)].filter((panel) => panel.checkVisibility());
  const at = panels.findIndex((panel) => panel.contains(document.activeElement));
  focusPanel(panels.at(at < 0 ? Math.min(0, by) : (at + by) % panels.length));
}
