import * as d2 from '@electric-sql/d2ts';
import type { Pairs, Row } from '../data.js';
import { GaveUp, PATIENCE_MS, type Contestant, type Workload } from '../workloads.js';
import { byAmountThenId, sharedPipelines } from './differential.js';

type Stream = d2.IStreamBuilder<Row>;
type Edge = [Row[0], Row[0]];

export function d2ts({ query }: Workload): Contestant {
  const graph = new d2.D2({ initialFrontier: 0 });
  const inputs = new Map<string, ReturnType<typeof graph.newInput<Row>>>();
  const table = (name: string) => inputs.set(name, graph.newInput<Row>()).get(name)!;
  const pipelines = {
    ...sharedPipelines(d2, table),
    top: (): Stream =>
      table('orders').pipe(
        d2.map(([id, , amount]) => [null, [id, amount]] as [null, Row]),
        d2.topK(byAmountThenId, { limit: 10 }),
        d2.map(([, row]) => row),
      ),
    // `iterate` takes one stream in, so edges and paths travel together, tagged.
    closure: (): Stream =>
      table('edges').pipe(
        d2.map(([src, dst]) => ['edge', src, dst] as Row),
        d2.iterate((entered: Stream) => {
          // Without this, its join forgets a key whose changes cancel at one iteration.
          const all = entered.pipe(d2.consolidate());
          const tagged = (tag: string) => all.pipe(d2.filter(([kind]) => kind === tag));
          const edges = tagged('edge');
          return tagged('path').pipe(
            d2.map(([, src, dst]) => [dst, src] as Edge),
            d2.join(edges.pipe(d2.map(([, src, dst]) => [src, dst] as Edge))),
            d2.map(([, [src, dst]]) => ['path', src, dst] as Row),
            d2.concat(edges.pipe(d2.map(([, src, dst]) => ['path', src, dst] as Row))),
            d2.concat(edges),
            d2.map((row) => [row.join(), row] as [string, Row]),
            d2.distinct(),
            d2.map(([, row]) => row as Row),
            d2.consolidate(),
          );
        }),
        d2.filter(([kind]) => kind === 'path'),
        d2.map(([, src, dst]) => [src, dst] as Row),
      ),
  };
  let changes: Pairs = [];
  (pipelines[query]() as Stream).pipe(
    d2.consolidate(),
    d2.output((message) => {
      if (message.type === d2.MessageType.DATA) changes = changes.concat(message.data.collection.getInner());
    }),
  );
  graph.finalize();
  let version = 0;
  return {
    step(tick) {
      changes = [];
      for (const [name, input] of inputs) {
        if (tick[name]) input.sendData(version, new d2.MultiSet(tick[name]));
        input.sendFrontier(version + 1);
      }
      version++;
      // This is `run`, with a way out: one tick of a large closure can take it many minutes.
      for (const end = performance.now() + PATIENCE_MS; graph.pendingWork(); graph.step()) {
        if (performance.now() > end) throw new GaveUp();
      }
      return changes;
    },
  };
}
