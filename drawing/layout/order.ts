/** What should stand left of what. Data flows to the right, except through the delays that feed it back. */
import { feedbackDelays, groupBy, linksOf, type Link } from '../links.js';
import type { Nesting } from '../scopes.js';

export interface Precedence {
  readonly left: string;
  readonly right: string;
  /** The wire that asks for it. */
  readonly link: Link;
}

export interface Order {
  readonly links: readonly Link[];
  readonly feedback: ReadonlySet<string>;
  /** Has no cycles. */
  readonly precedences: readonly Precedence[];
  /** Every node but the frames, each after all that stand left of it. */
  readonly sequence: readonly string[];
}

/** A feedback delay stands between its readers and its source; one that feeds its own source stands beside it. */
function precedencesOf(links: readonly Link[], feedback: ReadonlySet<string>): Precedence[] {
  const inputs = groupBy(links, ({ target }) => target);
  return links.flatMap((link): Precedence[] => {
    const { source, target } = link;
    if (!feedback.has(source) && !feedback.has(target)) return [{ left: source, right: target, link }];
    const isMutual = inputs.get(source)?.some((back) => back.source === target) ?? false;
    if (!isMutual) return [{ left: target, right: source, link }];
    const other = feedback.has(source) && inputs.get(target)!.find((input) => !feedback.has(input.source));
    return other ? [{ left: other.source, right: source, link }] : [];
  });
}

export function orderOf(nesting: Nesting): Order {
  const links = linksOf(nesting);
  const feedback = feedbackDelays(nesting, links);
  const wanted = precedencesOf(links, feedback);
  const leftOf = groupBy(wanted, ({ right }) => right);
  const seen = new Set<string>();
  const ranks = new Map<string, number>();
  for (const root of nesting.byId.keys()) {
    const path = nesting.isFrame(root) || seen.has(root) ? [] : [root];
    for (let id = path.at(-1); id !== undefined; id = path.at(-1)) {
      seen.add(id);
      const unseen = leftOf.get(id)?.find(({ left }) => !seen.has(left));
      if (unseen) path.push(unseen.left);
      else ranks.set(path.pop()!, ranks.size);
    }
  }
  const precedences = wanted.filter(({ left, right }) => ranks.get(left)! < ranks.get(right)!);
  return { links, feedback, precedences, sequence: [...ranks.keys()] };
}

/** The gap between columns. A shallow circuit can afford rows on its wires; a deep one must fit the screen. */
export function columnGap({ precedences, sequence }: Order): number {
  const leftOf = groupBy(precedences, ({ right }) => right);
  const depths = new Map<string, number>();
  for (const id of sequence)
    depths.set(id, 1 + Math.max(0, ...(leftOf.get(id) ?? []).map(({ left }) => depths.get(left)!)));
  const depth = Math.max(0, ...depths.values());
  if (depth <= 4) return 128;
  return depth <= 6 ? 72 : 48;
}
