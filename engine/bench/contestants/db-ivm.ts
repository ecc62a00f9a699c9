import * as ivm from '@tanstack/db-ivm';
import type { Pairs, Row } from '../data.js';
import type { Contestant, Workload } from '../workloads.js';
import { byAmountThenId, sharedPipelines } from './differential.js';

type Stream = ivm.IStreamBuilder<Row>;

export function dbIvm({ query }: Workload): Contestant | undefined {
  if (query === 'closure') return undefined;
  const graph = new ivm.D2();
  const inputs = new Map<string, ReturnType<typeof graph.newInput<Row>>>();
  const table = (name: string) => inputs.set(name, graph.newInput<Row>()).get(name)!;
  const pipelines = {
    ...sharedPipelines(ivm, table),
    top: (): Stream =>
      table('orders').pipe(
        ivm.map(([id, , amount]) => [id, [id, amount]] as [number, Row]),
        ivm.orderByWithFractionalIndex((row: Row) => row, { comparator: byAmountThenId, limit: 10 }),
        ivm.map(([, [row]]) => row),
      ),
  };
  let changes: Pairs = [];
  (pipelines[query]() as Stream).pipe(
    ivm.consolidate(),
    ivm.output((message) => void (changes = changes.concat(message.getInner()))),
  );
  graph.finalize();
  return {
    step(tick) {
      changes = [];
      for (const name in tick) inputs.get(name)!.sendData(new ivm.MultiSet(tick[name]));
      graph.run();
      return changes;
    },
  };
}
