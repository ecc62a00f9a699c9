/** One node of a circuit, as the file writes it. Its other fields are its operator's parameters. */
export interface CircuitNode {
  readonly id: string;
  readonly op: string;
  /** The node that feeds each port; `null` is an open port. */
  readonly inputs?: readonly (string | null)[];
  /** The id of the scope that the node lives in. */
  readonly scope?: string;
  /** The node means 𝒟 ∘ op ∘ ℐ on each of these clocks: `"tick"`, or the id of an enclosing scope. */
  readonly incremental?: readonly string[];
  readonly [parameter: string]: unknown;
}

/** A column as the file writes it. */
export interface ColumnDeclaration {
  readonly name: string;
  readonly type: string;
}

export const TICK = 'tick';
