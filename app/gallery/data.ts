import { addEntry, readTable, type Circuit, type ColumnDeclaration } from '@deltaboard/engine';

/** Adds a CSV file's rows to a table at tick 0. Loaded on demand, since it brings the CSV reader with it. */
export function withData(circuit: Circuit, table: string, csv: string): Circuit {
  const columns = circuit.nodes.find(({ id }) => id === table)?.columns as ColumnDeclaration[];
  return addEntry(circuit, 0, table, readTable(csv, columns).rows);
}
