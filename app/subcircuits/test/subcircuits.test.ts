import { circuitOf, derive, parseCircuit, printCircuit, renameNode, start } from '@deltaboard/engine';
import ELK from 'elkjs';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { draw, drawCircuit } from '../../../drawing/drawing.js';
import { layOut } from '../../../drawing/layout/arrange.js';
import { storedBoxes, withBoxes } from '../../../drawing/layout/frames.js';
import { makeRoom } from '../../../drawing/layout/make-room.js';
import { settle } from '../../../drawing/layout/settle.js';
import { nestingOf } from '../../../drawing/scopes.js';
import { faultsOf } from '../../../drawing/test/faults.js';
import { groupsIn, opened, viewOf, wholeOf } from '../../../drawing/view.js';
import { fragmentOf, insertFragment } from '../../canvas/edits/fragments.js';
import { homeIn, recorded } from '../../canvas/edits/membership.js';
import { removeNodes } from '../../canvas/edits/removal.js';
import { enclose, moveToFrames } from '../../canvas/edits/scoping.js';
import { connect, disconnect } from '../../canvas/edits/wiring.js';
import { differingCopies, updateCopies } from '../copies.js';
import { contentsFor, detach, group, groupIn, rename, ungroup, withCollapsed } from '../edits.js';

const EXAMPLES = new URL('../../../public/examples/', import.meta.url);
const example = (name) => parseCircuit(readFileSync(new URL(`${name}.json`, EXAMPLES), 'utf8'));

/** Applies edits as the canvas does. */
const edited = (circuit, ...changes) =>
  changes.reduce((before, change) => {
    const after = recorded(change(recorded(withBoxes(before, settle(before)))));
    return withBoxes(after, settle(after));
  }, circuit);

const withNode = (id, fields) => (circuit) => ({
  ...circuit,
  nodes: circuit.nodes.map((node) => (node.id === id ? { ...node, ...fields } : node)),
});
const copied = (id) => (circuit) =>
  insertFragment(circuit, fragmentOf(circuit, groupIn(circuit, id).nodeIds)).circuit;
const wired = (source, node, port) => (circuit) => connect(circuit, source, { node, port });
const added = (node, frame) => (circuit) =>
  insertFragment(circuit, { ...circuitOf([node]), layout: { [node.id]: [0, 0] } }, homeIn(circuit, frame))
    .circuit;
const updated = (id) => (circuit) => updateCopies(circuit, groupIn(circuit, id));
const differing = (circuit, id) => differingCopies(circuit, groupIn(circuit, id)).map((copy) => copy.id);
const outputs = (circuit) => {
  const run = start(circuit);
  return circuit.ticks.map((entries) => run.step(entries));
};

/** s − z⁻¹s, which is 𝒟: its one input feeds two ports. */
const DIFFERENCE = edited(
  {
    ...circuitOf([
      { id: 's', op: 'input' },
      { id: 'last', op: 'delay', inputs: ['s'] },
      { id: 'less', op: 'minus', inputs: ['s', 'last'] },
      { id: 'first', op: 'output', inputs: ['less'] },
      { id: 'second', op: 'output', inputs: [null] },
    ]),
    ticks: [1, 4, 9, 16].map((s) => ({ s })),
  },
  (circuit) => group(circuit, ['last', 'less'], 'D'),
);
const TWICE = edited(DIFFERENCE, copied('D'), wired('less', 'D2', 0), wired('less2', 'second', 0));

test('a copy has the inputs of its original, however many ports each feeds', () => {
  expect(outputs(TWICE).map(({ second }) => second)).toEqual([1, 2, 2, 2]);
  expect(differing(TWICE, 'D')).toEqual([]);
  const cut = disconnect(TWICE, [{ node: 'D2', port: 0 }]);
  expect(groupIn(cut, 'D2').inputs).toEqual([null]);
  expect(groupIn(parseCircuit(printCircuit(cut)), 'D2').ends[0]).toHaveLength(2);
});

test('a sum keeps all its ports in a copy, and when a wire to it is cut', () => {
  const sum = edited(
    circuitOf([
      ...['a', 'b', 'c'].map((id) => ({ id, op: 'input' })),
      { id: 'all', op: 'plus', inputs: ['a', 'b', 'c'] },
      { id: 'minus', op: 'negate', inputs: ['all'] },
    ]),
    (circuit) => group(circuit, ['all', 'minus'], 'sum'),
    (circuit) => withCollapsed(circuit, 'sum', true),
    copied('sum'),
    (circuit) => disconnect(circuit, [{ node: 'sum', port: 0 }]),
    (circuit) => removeNodes(circuit, ['b']),
  );
  expect(groupIn(sum, 'sum').inputs).toEqual([null, null, 'c']);
  expect(groupIn(sum, 'sum2').inputs).toEqual([null, null, null]);
  expect(differing(sum, 'sum')).toEqual([]);
});

test('copies follow new nodes at either end, and keep their own wires', () => {
  const changed = edited(
    TWICE,
    added({ id: 'double', op: 'apply', expression: '2 * x', inputs: ['s'] }, 'D'),
    wired('double', 'last', 0),
    wired('double', 'less', 0),
    added({ id: 'flip', op: 'negate', inputs: ['less'] }),
    wired('flip', 'first', 0),
    wired('flip', 'D2', 0),
    (circuit) => moveToFrames(circuit, new Map([['flip', 'D']])),
  );
  expect(differing(changed, 'D')).toEqual(['D2']);

  const forward = edited(changed, updated('D'));
  expect(differing(forward, 'D')).toEqual([]);
  expect(outputs(forward).map(({ second }) => second)).toEqual([4, 8, 8, 8]);
  expect(faultsOf(drawCircuit(forward))).toEqual([]);

  const back = edited(changed, updated('D2'));
  expect(outputs(back)).toEqual(outputs(TWICE));
  expect(back.nodes).toHaveLength(TWICE.nodes.length);
});

test('a node that is put after the last one takes over as the output', () => {
  const changed = edited(
    TWICE,
    added({ id: 'flip', op: 'negate', inputs: ['less'] }, 'D2'),
    wired('less2', 'flip', 0),
    wired('flip', 'second', 0),
    updated('D2'),
  );
  expect(outputs(changed).map(({ first, second }) => [first, second])).toEqual([
    [-1, 1],
    [-3, 2],
    [-5, 2],
    [-7, 2],
  ]);
});

test('a detached copy is left alone, a renamed node stays a part, and a name is not given twice', () => {
  const changed = edited(TWICE, withNode('last', { op: 'integrate' }), (circuit) =>
    renameNode(circuit, 'less2', '__proto__'),
  );
  expect(edited(changed, updated('D')).nodes).toContainEqual(
    expect.objectContaining({ id: 'last2', op: 'integrate' }),
  );
  expect(groupIn(changed, 'D2').parts.get('less').id).toBe('__proto__');
  const apart = detach(changed, 'D2', 'E');
  expect(differing(apart, 'D')).toEqual([]);
  expect(() => rename(apart, 'E', 'D')).toThrow('Another subcircuit is named "D"');
  expect(() => group(apart, ['s', 'first'], '')).toThrow('needs a name');
});

test('subcircuits nest in each other and in scopes, and a copy in another scope uses that clock', () => {
  const nested = edited(
    TWICE,
    (circuit) => enclose(circuit, ['last', 'less']).circuit,
    (circuit) => enclose(circuit, ['last2', 'less2']).circuit,
    (circuit) => group(circuit, ['last2', 'loop'], 'both'),
    withNode('last', { clock: 'loop' }),
    updated('D'),
  );
  expect(nestingOf(wholeOf(nested)).around('last2')).toEqual(['both', 'loop2', 'D2']);
  expect(nestingOf(nested.nodes).byId.get('last2')).toMatchObject({ clock: 'loop2', scope: 'loop2' });
  expect(differing(nested, 'D')).toEqual([]);

  const inner = edited(nested, (circuit) => enclose(circuit, ['last']).circuit, updated('D'));
  expect(nestingOf(wholeOf(inner)).around('last2')).toEqual(['both', 'loop2', 'D2', 'loop32']);
  expect(removeNodes(inner, ['loop', 'loop2']).subcircuits).toBeUndefined();
});

test('records that are stale or contradict each other still give a drawing', () => {
  const circuit = {
    ...DIFFERENCE,
    subcircuits: [
      { name: 's', nodes: { a: 'gone' } },
      { name: 's', nodes: { a: 'last', b: 'less', c: 'less' }, outputs: ['?'], inputs: [[['a', 7]]] },
      { name: 'crossing', nodes: { a: 'less', b: 'first' }, collapsed: true },
      { name: 'twin', nodes: { a: 'last', b: 'less' }, collapsed: true },
    ],
  };
  expect(groupsIn(viewOf(circuit)).map(({ id }) => id)).toEqual(['s2', 'crossing', 'twin']);
  expect(faultsOf(drawCircuit(circuit))).toEqual([]);
  const flawed = JSON.stringify({
    ...circuit,
    subcircuits: [{ name: 'a', nodes: ['last'] }],
    notes: [{ text: 1, at: [0] }],
  });
  expect(() => parseCircuit(flawed)).toThrow(
    /subcircuits\[0\]\.nodes must be.*notes\[0\]\.text must be text/s,
  );
});

test('collapsing closes the gap, and opening gives the old picture back', () => {
  const open = edited(example('large-orders'), (circuit) => group(circuit, ['large', 'addressed'], 'query'));
  const fold = (collapsed) => (circuit) => withCollapsed(circuit, 'query', collapsed);
  const closed = edited(open, fold(true));
  expect(storedBoxes(closed).get('deliveries').x).toBeLessThan(storedBoxes(open).get('deliveries').x);
  expect(edited(closed, fold(false), fold(true), fold(false)).layout).toEqual(open.layout);
  expect(edited(closed, (circuit) => ungroup(circuit, 'query'))).toEqual({ ...open, subcircuits: undefined });
});

test.each(['figure-1', 'closure-naive', 'set-operations', 'sum'])(
  'any run of the nodes of %s can be grouped, collapsed, laid out and saved, with every wire accounted for',
  async (name) => {
    const plain = example(name);
    const ids = plain.nodes.map(({ id }) => id);
    for (let from = 0; from + 1 < ids.length; from += Math.ceil(ids.length / 4)) {
      const inside = contentsFor(plain, ids.slice(from, from + 3));
      const open = edited(plain, (circuit) => group(circuit, inside, 'part'));
      const closed = edited(open, (circuit) => withCollapsed(circuit, 'part', true));
      const arranged = await layOut({ ...closed, layout: undefined }, new ELK());
      expect(Object.keys(arranged.layout).sort()).toEqual(ids.toSorted());
      for (const circuit of [open, closed, arranged]) expect(faultsOf(drawCircuit(circuit))).toEqual([]);

      const { links, nesting } = drawCircuit(parseCircuit(printCircuit(closed)));
      const drawn = links.flatMap(({ net, target, port }) =>
        (nesting.groupOf(target)?.ends[port] ?? [{ node: target, port }]).map((end) =>
          [net, end.node, end.port].join(),
        ),
      );
      const expected = plain.nodes.flatMap(({ id, inputs = [] }) =>
        inputs.flatMap((net, port) =>
          inside.includes(id) && inside.includes(net) ? [] : [net, id, port].join(),
        ),
      );
      expect(drawn.sort()).toEqual(expected.sort());
      expect(closed.nodes).toBe(plain.nodes);
    }
  },
);

test('a subcircuit takes in what the laws make of its nodes', () => {
  const document = edited(example('large-orders'), (circuit) =>
    group(circuit, ['large', 'addressed'], 'query'),
  );
  const steps = derive(document).map(({ circuit }) =>
    recorded(opened({ ...document, nodes: circuit.nodes })),
  );
  let boxes = settle(document);
  for (const step of steps) {
    boxes = makeRoom(viewOf(step), boxes, 'when worthwhile');
    expect(faultsOf(draw(viewOf(step), boxes))).toEqual([]);
  }
  const outside = steps.at(-1).nodes.filter(({ id }) => !groupIn(steps.at(-1), 'query').partOf(id));
  expect(outside.map(({ id }) => id).sort()).toEqual(['customers', 'deliveries', 'orders']);
});
