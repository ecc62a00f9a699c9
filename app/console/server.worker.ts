/** A console's statements run apart from the circuit on the canvas, so that one can be cancelled without losing the run. */
import {
  loadParser,
  splitStatements,
  SqlServer,
  type Circuit,
  type Connection,
  type Reply,
} from '@deltaboard/engine';
import { expose } from 'comlink';
import { PatchReader } from '../worker/patches.js';
import type { Patch } from '../worker/protocol.js';

const ready = loadParser();
const server = new SqlServer();
const reader = new PatchReader();

export interface Request {
  readonly patch: Patch;
  readonly sql: Circuit['sql'];
  readonly connection: Connection;
  readonly since: number;
  /** Without one, the connection's subscription is asked for its news. */
  readonly statement?: string;
}

const service = {
  split: (text: string): Promise<string[]> => ready.then(() => splitStatements(text)),
  async send({ patch, sql, connection, since, statement }: Request): Promise<Reply> {
    await ready;
    reader.read(patch);
    const document = { ...reader.circuit, sql };
    return statement === undefined
      ? server.poll(document, connection)
      : server.execute(document, connection, statement, since);
  },
};

export type Service = typeof service;

expose(service);
