/** Debezium writes dates as counts and decimals as bytes. Where an event carries its schema, that says which. */
import { DataError } from '../../algebra/errors.js';
import { Decimal } from '../../algebra/sql/index.js';
import { fromEpoch, isCount, type Epoch } from '../epochs.js';

declare function atob(base64: string): string;

interface Schema {
  readonly field?: unknown;
  readonly name?: unknown;
  readonly fields?: unknown;
  readonly parameters?: { readonly scale?: unknown };
}

/** From a cell's JSON text to that of the value it stands for. What is not in the expected form stays as it is. */
export type Decoder = (cell: string) => string;

const EPOCHS = new Map<string, Epoch>([
  ['Date', 'days'],
  ['Timestamp', 'milliseconds'],
  ['MicroTimestamp', 'microseconds'],
  ['NanoTimestamp', 'nanoseconds'],
]);

const BASE_64 = /^(?=.{4,800}$)(?:[a-z\d+/]{4})*(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?$/i;

/** Big-endian two's complement, in units of 10^−scale. */
function decimalOf(base64: unknown, scale: unknown): string | undefined {
  if (typeof base64 !== 'string' || !BASE_64.test(base64)) return undefined;
  const bytes = [...atob(base64)].map((byte) => byte.charCodeAt(0).toString(16).padStart(2, '0'));
  const units = BigInt.asIntN(8 * bytes.length, BigInt(`0x${bytes.join('')}`));
  return String(Decimal.parse(`${units}e${-Number(scale)}`));
}

function decoderOf({ name, parameters }: Schema): Decoder | undefined {
  const kind = typeof name === 'string' ? name.slice(name.lastIndexOf('.') + 1) : '';
  const epoch = EPOCHS.get(kind);
  if (epoch) return (cell) => (isCount(cell) ? JSON.stringify(fromEpoch(cell, epoch)) : cell);
  if (kind === 'Decimal') return (cell) => decimalOf(JSON.parse(cell), parameters?.scale) ?? cell;
  if (kind !== 'VariableScaleDecimal') return undefined;
  return (cell) => {
    const { value, scale } = JSON.parse(cell) as { value?: unknown; scale?: unknown };
    return decimalOf(value, scale) ?? cell;
  };
}

function fieldsOf(schema: Schema | null | undefined): Schema[] {
  return Array.isArray(schema?.fields) ? (schema.fields as Schema[]).filter(Boolean) : [];
}

function orElse<T>(attempt: () => T, otherwise: T): T {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof DataError || error instanceof SyntaxError) return otherwise;
    throw error;
  }
}

/** By column, from the schema of an event's envelope. */
export function decodersOf(schemaText: string): Map<unknown, Decoder> {
  const envelope = orElse(() => JSON.parse(schemaText) as Schema | null, null);
  const row = fieldsOf(envelope).find(({ field }) => field === 'after' || field === 'before');
  return new Map(
    fieldsOf(row).flatMap((column) => {
      const decode = decoderOf(column);
      return decode ? [[column.field, (cell: string) => orElse(() => decode(cell), cell)] as const] : [];
    }),
  );
}
