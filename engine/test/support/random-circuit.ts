/** Seeded random circuits over every operator: feedback, nested scopes, recursion, any clocks, deletions. */
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { analyze, circuitOf, type Circuit, type CircuitNode, type Json } from '../../src/index.js';

const COLUMNS = [
  { name: 'a', type: 'integer' },
  { name: 'b', type: 'integer' },
];

type Kind = 'rows' | 'integer';

interface Frame {
  scope?: string;
  clocks: string[];
  parent?: Frame;
  wires: Record<Kind, string[]>;
}

export interface Mix {
  /** In a hundred: how often a node is already incremental. */
  incremental: number;
  /** Whether expressions may fail. */
  faults: boolean;
}

function draw(seed: number, mix: Mix): Circuit {
  const below = seededRandom(seed);
  const chance = (percent: number) => below(100) < percent;
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const nodes: Record<string, unknown>[] = [];
  const frames: Frame[] = [];
  const sources: { id: string; kind: Kind; depth: number; isTable: boolean }[] = [];
  const openDelays: { node: Record<string, unknown>; frame: Frame; kind: Kind }[] = [];
  let isPlain = false;

  function add(frame: Frame, op: string, inputs: string[], fields: object = {}): string {
    const id = `${op}${nodes.length}`;
    const clocks = op === 'enter' || op === 'leave' ? frame.clocks.slice(0, -1) : frame.clocks;
    const incremental =
      !isPlain && op !== 'scope' && chance(mix.incremental) ? clocks.filter(() => chance(65)) : [];
    if (incremental.length > 0 && chance(5)) incremental.push(pick(incremental));
    nodes.push({
      id,
      op,
      ...(inputs.length > 0 && { inputs }),
      ...(frame.scope && { scope: frame.scope }),
      ...(incremental.length > 0 && { incremental }),
      ...fields,
    });
    return id;
  }

  function source(frame: Frame, op: 'table' | 'input', kind: Kind) {
    const id = add(frame, op, [], kind === 'rows' ? { columns: COLUMNS } : {});
    sources.push({ id, kind, depth: frame.clocks.length - 1, isTable: op === 'table' });
    frame.wires[kind].push(id);
  }

  /** Recent wires more often, so that circuits are deep. */
  function wire(frame: Frame, kind: Kind): string {
    const wires = frame.wires[kind];
    if (frame.parent && (wires.length === 0 || chance(10)))
      wires.push(add(frame, 'enter', [wire(frame.parent, kind)]));
    if (wires.length === 0) source(frame, 'input', kind);
    return pick(chance(60) ? wires.slice(-3) : wires);
  }

  const risky = (safe: string[], failing: string[]) => pick(mix.faults && chance(15) ? failing : safe);
  const where = () =>
    risky(['a < b', 'a <> 1', 'b IS NOT NULL', 'a + b > 1 OR a IS NULL'], ['6 / (a + b - 5) < 0']);
  const select = () =>
    risky(['b AS a, a AS b', 'a, (a + b) % 3 AS b', 'a % 2 AS a, 1 AS b'], ['a, 2 / (b - 3) AS b']);
  const on = () =>
    risky(
      [
        'l.b = r.a',
        'l.b = r.a',
        'l.a = r.a AND l.b <= r.b',
        'l.a < r.b',
        'l.a IS NOT DISTINCT FROM r.b',
        'l.a + 1 = r.a',
      ],
      ['l.b = r.a AND 1 / (l.a + r.b - 5) <= 0', '3 / (l.a - 3) = r.a'],
    );
  const matchingOn = () =>
    pick(['l.a = r.b', 'l.a = r.a AND l.b < r.b', 'l.a = r.a AND r.b > 0 AND l.b < 3', 'r.a = 1']);
  const joined = () => ({
    on: on(),
    select: risky(['l.a, r.b', 'r.a, l.b'], ['l.a, 3 / (l.a + r.b - 5) AS b']),
  });

  /** A triangle, perhaps with more conditions. Those with EXISTS have a fourth input. */
  function triangle(frame: Frame, inputs: string[]): string {
    const tests = [
      'NOT EXISTS (SELECT FROM r4 WHERE r4.a = r1.a)',
      '(r1.a < r2.b OR EXISTS (SELECT FROM r4 WHERE r4.a = r2.a AND r4.b > 0))',
      '(EXISTS (SELECT FROM r4 WHERE r4.a = r3.b) OR EXISTS (SELECT FROM r4 WHERE r4.b = r3.b))',
    ];
    const isTested = chance(40);
    const rest = isTested ? pick(tests) : risky(['true', 'r1.a <= r2.b'], ['1 / (r1.a + r2.b - 5) <= 0']);
    return add(frame, 'multijoin', isTested ? [...inputs, wire(frame, 'rows')] : inputs, {
      on: `r1.b = r2.a AND r2.b ${pick(['=', 'IS NOT DISTINCT FROM'])} r3.b AND ${pick(['r1.a = r3.a', 'r1.a <> r3.a'])} AND ${rest}`,
      select: risky(['r1.a, r3.b', 'r2.b AS a, r2.a AS b'], ['r1.a, 3 / (r1.a + r3.b - 5) AS b']),
      ...(chance(15) && { binary: true }),
    });
  }

  function rowsOperator(frame: Frame): string {
    const rows = () => wire(frame, 'rows');
    const bag = () => add(frame, 'distinct', [rows()]);
    const aggregates = () => pick(['count(*)', 'sum(b) % 4', 'min(b)', 'max(b)', 'avg(b)']);
    return pick([
      () => add(frame, 'filter', [rows()], { where: where() }),
      () => add(frame, 'map', [rows()], { select: select() }),
      () => add(frame, 'join', [rows(), rows()], joined()),
      () => add(frame, 'join', [rows(), rows()], joined()),
      () => triangle(frame, [rows(), rows(), rows()]),
      () => add(frame, 'index', [rows()]),
      bag,
      bag,
      () => add(frame, 'h', [rows(), rows()]),
      () => add(frame, pick(['union', 'intersect', 'except', 'intersectall', 'exceptall']), [rows(), rows()]),
      () => add(frame, pick(['antijoin', 'semijoin']), [rows(), rows()], { on: matchingOn() }),
      () =>
        add(frame, pick(['leftjoin', 'rightjoin', 'fulljoin']), [rows(), rows()], {
          on: matchingOn(),
          select: 'coalesce(l.a, r.a) AS a, r.b',
        }),
      () => add(frame, 'aggregate', [bag()], { by: 'a', select: `a, (${aggregates()})::integer % 4 AS b` }),
      () => add(frame, 'aggregate', [bag()], { select: `count(*)::integer % 4 AS a, max(b) AS b` }),
      () => add(frame, 'flatmap', [add(frame, 'group', [rows()], { by: 'b' })], { select: 'a, b' }),
      () => add(frame, 'makeset', [wire(frame, 'integer')], { select: '(x % 3)::integer AS a, 1 AS b' }),
      () => add(frame, 'constant', [], { columns: COLUMNS, value: [[[1, 2], pick([1, 2, -1])]] }),
    ])();
  }

  function integerOperator(frame: Frame): string {
    const integer = () => wire(frame, 'integer');
    return pick([
      () =>
        add(frame, 'apply', [integer()], { expression: pick(['2 * x', 'x + 1', 'x % 3', 'abs(x)', '-x']) }),
      () => add(frame, 'times', [integer(), integer()]),
      () => add(frame, 'total', [wire(frame, 'rows')], chance(50) ? { expression: 'b' } : {}),
      () => add(frame, 'constant', [], { value: 2 }),
    ])();
  }

  function streamOperator(frame: Frame, kind: Kind): string {
    const any = () => wire(frame, kind);
    const clock = () => (chance(40) ? {} : { clock: pick(frame.clocks) });
    return pick([
      () => add(frame, 'plus', chance(80) ? [any(), any()] : [any(), any(), any()]),
      () => add(frame, 'minus', [any(), any()]),
      () => add(frame, 'negate', [any()]),
      () => add(frame, pick(['delay', 'integrate', 'differentiate']), [any()], clock()),
      () => add(frame, 'delay', [add(frame, 'integrate', [any()], clock())], clock()),
      () => add(frame, 'integrate', [add(frame, 'integrate', [any()], clock())], clock()),
      () => {
        const feedback = add(frame, 'delay', [any()], clock());
        openDelays.push({ node: nodes.at(-1)!, frame, kind });
        return add(frame, 'plus', [any(), feedback]);
      },
    ])();
  }

  function open(parent: Frame, fields: object): Frame {
    const scope = add(parent, 'scope', [], fields);
    const frame = { scope, clocks: [...parent.clocks, scope], parent, wires: { rows: [], integer: [] } };
    frames.push(frame);
    return frame;
  }

  /** A naive fixed point, linear or not, with anything at all in its body. */
  function recursion(parent: Frame): string {
    const wasPlain = isPlain;
    isPlain = chance(85);
    const frame = open(parent, { limit: 60 });
    const held = () => add(frame, 'integrate', [add(frame, 'enter', [wire(parent, 'rows')])]);
    const base = held();
    const previous = add(frame, 'delay', [base]);
    const delay = nodes.at(-1)!;
    const other = pick([() => base, () => previous, held])();
    const step = chance(20)
      ? triangle(frame, [other, previous, pick([base, previous])])
      : add(frame, 'join', [other, previous], { on: 'l.b = r.a', select: 'l.a, r.b' });
    frame.wires.rows.push(base, step);
    grow(frame, chance(50) ? 0 : 1 + below(2));
    const result = add(frame, 'distinct', [add(frame, 'plus', [base, frame.wires.rows.at(-1)!])]);
    delay.inputs = [result];
    const fresh = add(frame, 'differentiate', [result]);
    frame.wires.rows.push(result, fresh);
    isPlain = wasPlain;
    return add(frame, 'leave', [fresh]);
  }

  /** Any nodes in a new scope, or more of them in one that has already been left. */
  function loop(parent: Frame, kind: Kind): string {
    const earlier = frames.filter((frame) => frame.parent === parent);
    const isAgain = earlier.length > 0 && chance(50);
    const frame = isAgain
      ? pick(earlier)
      : open(parent, chance(40) ? { iterations: 1 + below(4) } : { limit: 60 });
    frame.wires[kind].push(add(frame, 'enter', [wire(parent, kind)]));
    if (chance(25)) source(frame, 'input', kind);
    grow(frame, 1 + below(4));
    const result = wire(frame, kind);
    return add(frame, 'leave', [chance(75) ? add(frame, 'differentiate', [result]) : result]);
  }

  function grow(frame: Frame, count: number) {
    for (let i = 0; i < count; i++) {
      const kind: Kind = chance(80) ? 'rows' : 'integer';
      const nests = frame.clocks.length < 3 && chance(frame.parent ? 15 : 25);
      let id: string;
      if (nests) id = kind === 'rows' && chance(50) ? recursion(frame) : loop(frame, kind);
      else if (chance(40)) id = streamOperator(frame, kind);
      else id = kind === 'rows' ? rowsOperator(frame) : integerOperator(frame);
      frame.wires[kind].push(id);
    }
  }

  const root: Frame = { clocks: ['tick'], wires: { rows: [], integer: [] } };
  frames.push(root);
  source(root, 'table', 'rows');
  source(root, chance(70) ? 'table' : 'input', 'rows');
  grow(root, 2 + below(6));
  for (const { node, frame, kind } of openDelays) node.inputs = [pick(frame.wires[kind].slice(-3))];
  for (const frame of frames) {
    for (const id of Object.values(frame.wires).flatMap((wires) => wires.slice(-2)))
      add(frame, 'output', [id]);
  }

  const ticks = Array.from({ length: 5 }, (): Record<string, Json> => ({}));
  for (const { id, kind, depth, isTable } of sources) {
    const held: Json[] = [];
    const cell = () => (chance(6) ? null : below(4));
    const change = (): Json => {
      if (held.length > 0 && chance(35)) return [held.splice(below(held.length), 1)[0]!, -1];
      if (!isTable && chance(20)) return [[cell(), cell()], pick([-1, 2])];
      held.push([cell(), cell()]);
      return [held.at(-1)!, 1];
    };
    const entry = (level: number): Json => {
      if (level > 0) return Array.from({ length: below(4) }, () => entry(level - 1));
      return kind === 'integer' ? below(5) - 1 : Array.from({ length: below(4) }, change);
    };
    for (const tick of ticks) if (chance(85)) tick[id] = entry(depth);
  }
  return { ...circuitOf(nodes as CircuitNode[]), ticks };
}

/** The runnable circuits among the first `count` seeds. Set RANDOM_CIRCUITS to try more. */
export function* randomCircuits(
  firstSeed: number,
  count: number,
  mix: Mix,
): Generator<{ seed: number; circuit: Circuit }> {
  for (let seed = firstSeed; seed < firstSeed + Number(process.env.RANDOM_CIRCUITS ?? count); seed++) {
    const circuit = draw(seed, mix);
    const { runnable, diagnostics } = analyze(circuit);
    if (runnable) yield { seed, circuit };
    // Random feedback may close a cycle on the wrong clock. Any other refusal is a fault in the checker.
    else if (!diagnostics.some(({ message }) => message.includes('has no delay'))) {
      throw new Error(`seed ${seed} was refused: ${JSON.stringify(diagnostics)}`);
    }
  }
}
