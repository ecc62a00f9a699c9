/** The one way to write each value: a Z-set consolidated, without zero weights, in SQL order. */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import { wireReader, wireWriter, zsetOf } from '../algebra/wire-type.js';
import { readColumns } from '../operators/declarations.js';
import type { CircuitNode } from '../operators/node.js';
import type { Circuit } from './document.js';

/** What cannot be read is left as it is: an unfinished document saves whole. */
function canonical(json: Json, columns: unknown, depth: number): Json {
  if (!Array.isArray(json)) return json;
  if (depth > 0) return json.map((part: Json) => canonical(part, columns, depth - 1));
  try {
    const type = zsetOf(readColumns(columns));
    return wireWriter(type, true)(wireReader(type)(json));
  } catch (error) {
    if (error instanceof DataError) return json;
    throw error;
  }
}

export function withCanonicalValues(circuit: Circuit): Circuit {
  const byId = new Map(circuit.nodes.map((node) => [node.id, node]));
  const depthOf = (node: CircuitNode): number => {
    const scopes = new Set<string>();
    for (let { scope } = node; scope !== undefined && !scopes.has(scope); scope = byId.get(scope)?.scope)
      scopes.add(scope);
    return scopes.size;
  };
  const ticks = circuit.ticks?.map((entries) =>
    Object.fromEntries(
      Object.entries(entries).map(([id, entry]) => {
        const source = byId.get(id);
        return [id, source ? canonical(entry, source.columns, depthOf(source)) : entry];
      }),
    ),
  );
  const nodes = circuit.nodes.map((node) =>
    node.value ? { ...node, value: canonical(node.value as Json, node.columns, 0) } : node,
  );
  return { ...circuit, nodes, ticks };
}
