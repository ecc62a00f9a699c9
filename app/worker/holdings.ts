/** What a source holds after a tick. It depends on the entries alone, so it is known even if the circuit cannot run. */
import { circuitOf, own, Simulation, type Circuit, type Page, type Rows } from '@deltaboard/engine';

export class Holdings {
  private simulation: Simulation | undefined;

  /** Undefined where the columns or an entry cannot be read. */
  rows(document: Circuit, source: string, tick: number, page: Page): Rows | undefined {
    const columns = document.nodes.find(({ id }) => id === source)?.columns;
    const circuit = {
      ...circuitOf([
        { id: 'entries', op: 'input', columns },
        { id: 'held', op: 'integrate', inputs: ['entries'] },
      ]),
      ticks: document.ticks?.map((entries) => ({ entries: own(entries, source) ?? [] })),
    };
    if (!this.simulation?.adopt(circuit)) this.simulation = new Simulation(circuit);
    for (const work = this.simulation.runTo(tick); !work.next().done;);
    return this.simulation.rows('held', { tick }, page);
  }
}
