/** Holds an export to its circuit: in PostgreSQL, every view has the output's rows after every tick. */
import { check } from '../../src/circuit/check.js';
import { exportSql } from '../../src/export/index.js';
import { tickTexts } from '../../src/export/ticks.js';
import { CircuitError, start, type Circuit, type Json, type WireType } from '../../src/index.js';
import { bagOfOutput, bagOfResult, byValue, describeDifference } from '../sql/oracle/bags.js';
import type { Postgres, TextResult } from '../support/postgres.js';

export const quoted = (id: string) => `"${id.replaceAll('"', '""')}"`;

/** Where the rows of a view come from, after each tick's statements. */
export type Reader = (view: string) => Promise<TextResult>;

function rowsOf(output: Json, { kind }: WireType): Json {
  if (kind === 'integer') return [[[output], 1]];
  if (kind === 'zset') return output;
  return (output as [Json[], [Json[], number][]][]).flatMap(([key, rows]) =>
    rows.map(([row, weight]) => [[...key, ...row], weight]),
  );
}

/** Gives how many of the views' values had a row. It stops at a tick that the circuit itself cannot run. */
export async function compare(postgres: Postgres, circuit: Circuit, read: Reader): Promise<number> {
  const outputs = check(circuit).nodes.filter(
    ({ node, clocks }) => node.op === 'output' && clocks.length === 1,
  );
  const run = start(circuit, { history: false });
  let inhabited = 0;
  for (const [tick, statements] of tickTexts(circuit, 'postgres').entries()) {
    let emitted;
    try {
      emitted = run.step(circuit.ticks![tick]);
    } catch (error) {
      if (error instanceof CircuitError) break;
      throw error;
    }
    await postgres.exec(statements);
    for (const { id, type } of outputs) {
      const types =
        type.kind === 'integer' ? [{ name: 'bigint' } as const] : type.columns.map((column) => column.type);
      const wanted = bagOfOutput(rowsOf(emitted[id]!, type), types, byValue);
      const difference = describeDifference(bagOfResult(await read(id), byValue), wanted);
      if (difference) throw new Error(`${id} at tick ${tick}: ${difference}`);
      if (wanted.size > 0) inhabited++;
    }
  }
  return inhabited;
}

export async function load(postgres: Postgres, sql: string): Promise<void> {
  await postgres.exec('ROLLBACK');
  await postgres.reset();
  await postgres.exec(sql);
}

export async function agreeInPostgres(postgres: Postgres, circuit: Circuit): Promise<number> {
  const sql = exportSql(circuit, 'postgres');
  try {
    await load(postgres, sql);
    return await compare(postgres, circuit, (view) => postgres.query(`SELECT * FROM ${quoted(view)}`));
  } catch (error) {
    throw new Error(`${String(error)}\n${sql}`, { cause: error });
  }
}

/** The circuit with only those of its outputs that the dialect takes. */
export function exportable(circuit: Circuit, dialect: Parameters<typeof exportSql>[1]): Circuit {
  const others = circuit.nodes.filter(({ op }) => op !== 'output');
  const taken = circuit.nodes.filter((node) => {
    try {
      return node.op === 'output' && exportSql({ ...circuit, nodes: [...others, node] }, dialect);
    } catch (error) {
      if (error instanceof CircuitError && error.message.includes('Cannot export')) return false;
      throw error;
    }
  });
  return { ...circuit, nodes: [...others, ...taken] };
}
