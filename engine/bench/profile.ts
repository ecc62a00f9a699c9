/** Where a workload's time goes, by sampling: the evidence for why a target is met or missed. */
import { Session } from 'node:inspector/promises';
import { deltaboard } from './contestants/deltaboard.js';
import { printTable } from './measure.js';
import { usedBy, WORKLOADS } from './workloads.js';

const SHOWN = 4;

async function hottest(session: Session, work: () => void): Promise<string> {
  gc!();
  await session.post('Profiler.start');
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  const { nodes } = (await session.post('Profiler.stop')).profile;
  const hits = new Map<string, number>();
  for (const { callFrame, hitCount = 0 } of nodes) {
    const name = callFrame.functionName.replace('(garbage collector)', 'GC') || 'closures';
    if (!['(program)', '(idle)', 'post'].includes(name)) hits.set(name, (hits.get(name) ?? 0) + hitCount);
  }
  const total = [...hits.values()].reduce((a, b) => a + b);
  const top = [...hits].sort(([, a], [, b]) => b - a).slice(0, SHOWN);
  const percent = (share: number) => `${Math.round(100 * share)}%`;
  const functions = top.map(([name, count]) => `${name} ${percent(count / total)}`).join(', ');
  return `${functions} (system ${percent(system / (user + system))})`;
}

export async function profile(): Promise<void> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.setSamplingInterval', { interval: 200 });
  const rows: string[][] = [];
  for (const workload of WORKLOADS.filter(({ name }) =>
    ['filter and map', 'join', 'min', 'closure, random'].includes(name),
  )) {
    for (const history of workload.query === 'join' ? [false, true] : [false]) {
      const feed = workload.data.feed();
      const load = usedBy(workload.sql, feed.load);
      const ticks = Array.from({ length: workload.query === 'closure' ? 50 : 50_000 }, () => feed.next(2));
      // Once through first, so that the profile is of compiled code.
      const [warm, { step }] = [deltaboard(workload, history), deltaboard(workload, history)];
      for (const tick of [load, ...ticks]) warm.step(tick);
      rows.push([
        workload.name + (history ? ', with history' : ''),
        await hottest(session, () => step(load)),
        await hottest(session, () => ticks.forEach((tick) => step(tick))),
      ]);
    }
  }
  session.disconnect();
  printTable('Share of the time, by function', ['workload', 'load', 'two-row ticks'], rows);
}
