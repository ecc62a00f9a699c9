import { OpenQuestion, readTable, type ReadOptions } from '../../src/io/index.js';

export const declare = (types: Record<string, string>) =>
  Object.entries(types).map(([name, type]) => ({ name, type }));

export const rowsOf = (text: string, columns?, options?: ReadOptions) =>
  readTable(text, columns, options).rows.map(([row]) => row);

export const lines = (...records: unknown[]) => records.map((record) => JSON.stringify(record)).join('\n');

/** The question that a reading asks, and what each of its answers gives. */
export function outcomes<T>(read: (options: ReadOptions) => T): Record<string, T> {
  try {
    read({});
  } catch (error) {
    if (!(error instanceof OpenQuestion)) throw error;
    const { topic, answers } = error.question;
    return Object.fromEntries(answers.map(({ value }) => [`${topic} ${value}`, read({ [topic]: value })]));
  }
  throw new Error('Nothing was asked');
}
