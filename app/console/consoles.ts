/** Two connections to the document. Each runs one statement at a time, and keeps a log of what it was told. */
import { NEW_CONNECTION, type Connection, type Reply } from '@deltaboard/engine';
import { create } from 'zustand';
import { reasonOf } from '../bulk/reason.js';
import { moveTo } from '../store/cursor.js';
import { editCircuit, useDocument } from '../store/document.js';
import { useRun } from '../store/run.js';
import { continues, withReply, withTicksRun } from './effects.js';
import { Line } from './line.js';

const LOG_LENGTH = 100;

export type Answer = Pick<Reply, 'message' | 'hasFailed' | 'result'>;

export interface Exchange extends Answer {
  readonly number: number;
  /** A subscription's news has none. */
  readonly statement?: string;
}

interface ConsoleState {
  readonly connection: Connection;
  readonly log: readonly Exchange[];
  /** What has been typed, oldest first. */
  readonly history: readonly string[];
  readonly running?: string;
}

export class Console {
  readonly useState = create<ConsoleState>(() => ({ connection: NEW_CONNECTION, log: [], history: [] }));
  private openLine: Line | undefined;
  private queue = Promise.resolve();
  /** Whatever was queued before the latest cancellation is dropped. */
  private cancellations = 0;

  constructor(readonly name: string) {}

  /** Runs the statements of a text, up to the first that fails. */
  run(text: string): Promise<void> {
    this.useState.setState(({ history }) => ({
      history: [...history.filter((earlier) => earlier !== text), text].slice(-LOG_LENGTH),
    }));
    return this.enqueue(text, async () => {
      for (const statement of await this.line.split(text)) {
        this.useState.setState({ running: statement });
        const reply = await this.send(statement);
        this.record(reply, statement);
        if (reply.hasFailed) return;
      }
    });
  }

  /** Gives up the statement at work, which has changed nothing yet; or else ends the subscription. */
  cancel(): void {
    this.cancellations++;
    const { running } = this.useState.getState();
    if (running === undefined && this.connection.subscription) {
      this.subscribe(undefined);
      this.record({ message: 'The subscription has ended' });
    }
    if (running !== undefined) this.openLine?.close('cancelled: nothing was changed');
  }

  /** A new connection, for another document. */
  reset(): void {
    this.cancellations++;
    this.openLine?.close('another document was opened');
    this.queue = this.queue.then(() => this.useState.setState({ connection: NEW_CONNECTION, log: [] }));
  }

  /** Reports the new ticks to a subscription. Where earlier ones were edited, it starts again from all its rows. */
  poll(isAfresh: boolean): void {
    if (!this.connection.subscription) return;
    void this.enqueue(undefined, async () => {
      const { subscription } = this.connection;
      if (!subscription) return;
      if (isAfresh) this.subscribe({ query: subscription.query });
      const reply = await this.send(undefined);
      if (isAfresh && !reply.hasFailed)
        this.record({
          ...reply,
          message: `Earlier ticks were edited. These are all the rows ${reply.message}`,
        });
      else if (reply.result?.count !== 0) this.record(reply);
    });
  }

  private get connection(): Connection {
    return this.useState.getState().connection;
  }

  private get line(): Line {
    return this.openLine?.isOpen ? this.openLine : (this.openLine = new Line());
  }

  private subscribe(subscription: Connection['subscription']): void {
    this.useState.setState({ connection: { ...this.connection, subscription } });
  }

  private enqueue(text: string | undefined, work: () => Promise<void>): Promise<void> {
    const { cancellations } = this;
    return (this.queue = this.queue.then(async () => {
      if (cancellations !== this.cancellations) return;
      this.useState.setState({ running: text ?? 'SUBSCRIBE' });
      try {
        await work();
      } catch (error) {
        if (text === undefined) this.subscribe(undefined);
        this.record({ message: reasonOf(error), hasFailed: true }, this.useState.getState().running);
      }
      this.useState.setState({ running: undefined });
    }));
  }

  /** A reply holds only for the document that it was worked out on. If that has changed meanwhile, it is asked for again. */
  private async send(statement: string | undefined): Promise<Reply> {
    for (;;) {
      const { circuit } = useDocument.getState();
      const { reached, since } = useRun.getState();
      const seen = withTicksRun(circuit, reached);
      const reply = await this.line.send(seen, { connection: this.connection, since, statement });
      const present = useDocument.getState().circuit;
      if (present.nodes !== circuit.nodes || present.ticks !== circuit.ticks) continue;
      this.useState.setState({ connection: reply.connection });
      if (reply.tick || reply.nodes) {
        const edited = withReply({ ...present, ticks: seen.ticks }, reply);
        editCircuit(() => edited);
        moveTo({ tick: (edited.ticks?.length ?? 0) - 1 });
      }
      return reply;
    }
  }

  private record({ message, hasFailed, result }: Answer, statement?: string): void {
    this.useState.setState(({ log }) => {
      const number = (log.at(-1)?.number ?? 0) + 1;
      return { log: [...log, { number, statement, message, hasFailed, result }].slice(-LOG_LENGTH) };
    });
  }
}

export const CONSOLES = { A: new Console('A'), B: new Console('B') };

useDocument.subscribe(({ circuit, identity }, before) => {
  for (const each of Object.values(CONSOLES)) {
    if (identity !== before.identity) each.reset();
    else if (circuit.ticks !== before.circuit.ticks || circuit.nodes !== before.circuit.nodes)
      each.poll(!continues(circuit, before.circuit));
  }
});
