/** The statements that change the circuit, and EXPLAIN, which shows what one would add. */
import type { DropStmt, Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { check, type Checked } from '../../circuit/check.js';
import { circuitOf } from '../../circuit/document.js';
import { components, reachable } from '../../circuit/graph.js';
import { wordsOf } from '../../expression/index.js';
import type { CircuitNode } from '../../operators/node.js';
import { incrementalize } from '../../rewrite/derivation.js';
import { tableParameters, tableWire, Schema } from '../draw/schema.js';
import { Session } from '../script/session.js';
import { ScriptText } from '../script/text.js';
import type { Catalog } from './catalog.js';
import { parseOne } from './workspace.js';

/** The circuit with the nodes of a new table or view. They read what is there already, through an ℐ if it carries changes. */
export function withCreated(catalog: Catalog, text: string): CircuitNode[] {
  const { nodes } = catalog.circuit;
  const database = catalog.databaseAt(-1);
  const known = new Set(database.relations.values());
  const span = { start: 0, end: text.length };
  database.text = new ScriptText(text);
  new Session(database, {}).run(parseOne(text), span);

  const schema: Schema = new Schema(
    database,
    ({ name, columns }) => {
      const named = catalog.nodes.find(({ id }) => id === name)!;
      const { id } = named.inputs[0] ?? named;
      const sum =
        catalog.changes.has(named) &&
        schema.board.add({ op: 'integrate', name: `${name}_sum`, inputs: [id] });
      return tableWire(sum || id, name, columns);
    },
    nodes,
  );
  for (const relation of database.relations.values()) {
    if (known.has(relation)) continue;
    const { name } = relation;
    if (nodes.some(({ id }) => id === name)) throw new ExpressionError(`a node is already called "${name}"`);
    if (relation.kind === 'view')
      schema.board.place(name, { op: 'output', inputs: [schema.view(relation).id] });
    else if (database.ticks.length > 0)
      throw new ExpressionError('create the table first, and then INSERT its rows');
    else schema.board.place(name, { op: 'table', parameters: tableParameters(relation) });
  }
  const created = [...nodes, ...schema.board.nodes];
  check(circuitOf(created));
  return created;
}

function feeding(outputs: readonly Checked[], byId: ReadonlyMap<string, Checked>): Set<string> {
  const needs = ({ inputs, clocks }: Checked): Checked[] => [
    ...inputs,
    ...clocks.slice(1).map((id) => byId.get(id)!),
  ];
  return new Set([...reachable(outputs, needs)].map(({ id }) => id));
}

/** The circuit without some outputs, and without the nodes that served them alone. Sources stay. */
export function withDropped(
  catalog: Catalog,
  { objects, missing_ok: mayBeMissing }: DropStmt,
): CircuitNode[] {
  const { nodes, byId } = check(catalog.circuit);
  const doomed = objects!.flatMap((object: Node) => {
    const name = wordsOf((object as Extract<Node, { List: unknown }>).List.items).at(-1)!;
    if (catalog.views.some(({ id }) => id === name)) return byId.get(name)!;
    if (mayBeMissing) return [];
    throw new ExpressionError(`view "${name}" does not exist`);
  });
  const served = feeding(doomed, byId);
  const kept = feeding(
    nodes.filter(({ id, operator }) => !served.has(id) || operator.role === 'entry'),
    byId,
  );
  const needed = doomed.find(({ id }) => kept.has(id));
  if (needed)
    throw new ExpressionError(`cannot drop "${needed.id}", because "${needed.readers[0]!.id}" reads it`);
  return catalog.circuit.nodes.filter(({ id }) => kept.has(id) || !served.has(id));
}

/** The optimized incremental circuit that would maintain a query: a row for each node, in the order of the flow. */
export function explain(catalog: Catalog, query: string): string[][] {
  const all = check(circuitOf(withCreated(catalog, `CREATE VIEW explained AS ${query}`)));
  const needed = feeding([all.byId.get('explained')!], all.byId);
  const { nodes } = check(incrementalize(circuitOf(all.circuit.nodes.filter(({ id }) => needed.has(id)))));
  return components(nodes, ({ inputs }) => inputs)
    .flat()
    .map(({ id, node, operator, inputs, incremental }) => {
      const code = operator.parameters.filter(({ name }) => typeof node[name] === 'string');
      return [
        id,
        operator.name + (incremental.length > 0 ? ' Δ' : ''),
        inputs.map((input) => input.id).join(', '),
        code.map(({ name }) => `${name}: ${node[name] as string}`).join('; '),
      ];
    });
}
