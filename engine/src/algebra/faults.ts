/**
 * Errors with weights. An incremental join meets pairs that never existed together; their rows cancel, and so
 * must a division by zero in them. So a row that cannot be computed becomes a fault with the row's weight.
 * Faults add and negate like rows, and those that remain where a value is used are reported.
 */
import { RowMap, type Row } from './row-map.js';
import { hashList } from './value.js';

export interface Fault {
  /** The node that met it. */
  readonly node: string;
  readonly message: string;
}

/** Keyed by what was computed and on which values, so that the terms of an expanded join agree on the key. */
export class Faults extends RowMap<{ readonly fault: Fault; weight: number }> {
  add(cause: Row, fault: Fault, weight: number): void {
    const hash = hashList(cause);
    const i = this.find(cause, hash);
    if (i < 0) this.insert(cause, hash, { fault, weight });
    else if ((this.values[i]!.weight += weight) === 0) this.removeAt(i);
  }

  addTo(output: { addFault(cause: Row, fault: Fault, weight: number): void }, factor: number): void {
    this.values.forEach(({ fault, weight }, i) => output.addFault(this.rows[i]!, fault, weight * factor));
  }

  get first(): Fault | undefined {
    return this.values[0]?.fault;
  }
}
