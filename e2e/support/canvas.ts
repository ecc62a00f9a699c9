/** The canvas and the files, as a person uses them. */
import { expect, type Locator, type Page } from '@playwright/test';
import { button, canvasNode, exported, region } from './panels.js';

type Point = { x: number; y: number };

export const allNodes = (page: Page) => page.locator('.react-flow__node');
export const selectedNodes = (page: Page) => page.locator('.react-flow__node.selected');
export const title = (page: Page) => page.getByRole('textbox', { name: 'Title', exact: true });
export const paletteEntry = (page: Page, name: string) => button(region(page, 'Palette'), name);
export const output = (page: Page, id: string) => canvasNode(page, id).locator('.source');
export const input = (page: Page, id: string, port = 0) => canvasNode(page, id).locator('.target').nth(port);
export const wire = (page: Page, from: string, to: string) =>
  page.getByLabel(`Wire from ${from} to ${to}`, { exact: true });

export async function arrive(page: Page, address = './') {
  await page.goto(address);
  await expect(allNodes(page).first()).toBeVisible();
}

/** The box of something that is drawn and has come to rest: nodes and the view glide to their places. */
export async function restingBox(target: Locator) {
  let box;
  await expect(async () => {
    const element = await target.elementHandle();
    await element.waitForElementState('stable');
    box = await element.boundingBox();
    expect(box).not.toBeNull();
  }).toPass({ timeout: 20_000 });
  return box;
}

export async function middleOf(target: Locator | Point): Promise<Point> {
  if ('x' in target) return target;
  const { x, y, width, height } = await restingBox(target);
  return { x: x + width / 2, y: y + height / 2 };
}

/** A place on the canvas, as fractions of its width and height. */
export async function canvasPoint(page: Page, across: number, down: number): Promise<Point> {
  const { x, y, width, height } = await restingBox(page.locator('.react-flow'));
  return { x: x + width * across, y: y + height * down };
}

export function pointOnWire(path: Locator, fraction: number): Promise<Point> {
  return path.locator('.wire-line').evaluate((line: SVGPathElement, at) => {
    const { x, y } = line.getPointAtLength(line.getTotalLength() * at).matrixTransform(line.getScreenCTM()!);
    return { x, y };
  }, fraction);
}

export async function drag(page: Page, from: Locator | Point, to: Locator | Point) {
  const [start, end] = [await middleOf(from), await middleOf(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 3, start.y);
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await page.mouse.up();
}

/** The exported document's nodes, by id. */
export async function savedNodes(page: Page) {
  return Object.fromEntries((await exported(page)).nodes.map((node) => [node.id, node]));
}

/** What is wrong with the picture on the screen: overlaps, wires through nodes, clipped text, nodes out of view. */
function faultsOnScreen(page: Page): Promise<string[]> {
  return page.locator('.react-flow').evaluate((canvas) => {
    const faults = new Set<string>();
    const boxesOf = (selector: string) =>
      [...canvas.querySelectorAll<HTMLElement>(selector)].map((element) => ({
        element,
        name: element.dataset.id ?? `the label of ${element.dataset.wire}`,
        box: element.getBoundingClientRect(),
      }));
    const nodes = boxesOf('.react-flow__node-operator');
    const solids = [...nodes, ...boxesOf('.wire-label')];
    const view = canvas.getBoundingClientRect();
    for (const [i, { name, box: a }] of solids.entries()) {
      for (const { name: other, box: b } of solids.slice(i + 1)) {
        if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
          faults.add(`${name} overlaps ${other}`);
      }
    }
    for (const { name, box, element } of nodes) {
      if (box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom)
        faults.add(`${name} is out of view`);
      for (const line of element.querySelectorAll('.node > span')) {
        if (!line.checkVisibility()) continue;
        const text = line.getBoundingClientRect();
        if (text.left < box.left || text.right > box.right || text.top < box.top || text.bottom > box.bottom)
          faults.add(`text spills out of ${name}`);
      }
    }
    for (const line of canvas.querySelectorAll<SVGPathElement>('.wire-line')) {
      const matrix = line.getScreenCTM()!;
      for (let along = 0, length = line.getTotalLength(); along < length; along += 12) {
        const { x, y } = line.getPointAtLength(along).matrixTransform(matrix);
        const hit = nodes.find(
          ({ box }) => x > box.left + 1 && x < box.right - 1 && y > box.top + 1 && y < box.bottom - 1,
        );
        if (hit) faults.add(`${line.closest('[aria-label]')!.ariaLabel} crosses ${hit.name}`);
      }
    }
    return [...faults];
  });
}

export async function expectCleanPicture(page: Page, what = 'the canvas') {
  await expect.poll(() => faultsOnScreen(page), { message: what }).toEqual([]);
}
