/** A query on snapshots as tables and views. The database that runs it makes it incremental. */
import { withBinaryJoins } from '../circuit/binary-joins.js';
import { check, type Checked, type CheckedCircuit } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit } from '../circuit/document.js';
import { components } from '../circuit/graph.js';
import { idSupply, intoParts, replaceNodes } from '../circuit/replace.js';
import { requireShape } from '../circuit/schema.js';
import { mayBeNegative } from '../circuit/signs.js';
import { withScopeClocksOnNodes } from '../runtime/lower.js';
import { Block, Script } from './block.js';
import { WRITERS } from './operators/index.js';
import { integerAs } from './operators/rows.js';
import { closeLoops } from './plan/loops.js';
import { negativeTerms } from './plan/signs.js';
import { atNode, needsOf, refusal, type Term } from './plan/term.js';
import { unroll } from './plan/unroll.js';
import { asBag, derived, headingOf, parenthesized, type Relation } from './sql/query.js';
import { comment, Names, spellName } from './sql/text.js';
import { createTable, publicNames, sourcesOf, tableOf, VALUE, wireOf } from './tables.js';
import { targetOf, type SqlDialect } from './targets.js';

/** Replaces each operator that SQL has no word for by its parts. `origins` learns which node each part is of. */
function inKnownOperators(circuit: Circuit, origins: Map<string, string>): CheckedCircuit {
  const checked = withScopeClocksOnNodes(check(circuit));
  const composite = checked.nodes.filter(({ node, behaviour }) => behaviour.parts && !WRITERS.has(node.op));
  if (composite.length === 0) return checked;
  const [fresh, negative] = [idSupply(circuit), mayBeNegative(checked.nodes)];
  const parts = new Map(composite.map((node) => [node.id, intoParts(node, fresh, negative)]));
  for (const [id, { nodes }] of parts) for (const part of nodes) origins.set(part.id, origins.get(id) ?? id);
  return inKnownOperators(replaceNodes(checked.circuit, parts), origins);
}

function requireBag(output: Checked, term: Term, { negative }: Script): void {
  const cause = negative.get(term)?.node;
  if (!cause || output.type.kind === 'integer') return;
  const mend =
    cause.operator.role === 'entry' ? 'Make it a table' : 'Put a distinct or a positive part after it';
  const reason = `it may give rows a negative weight, which would reach the output "${output.id}", and a view has none. ${mend}`;
  throw refusal(cause, reason);
}

/** The view's query. Later views read the view instead of repeating it. */
function viewQuery(output: Checked, name: string, term: Term, script: Script): string {
  const { dialect } = script;
  const block = new Block(script);
  const names = new Names(dialect, 'columns');
  const heading = headingOf(output.type.columns, names);
  // A column of a type that the dialect cannot store is refused here.
  for (const { type } of heading.columns) dialect.type(type);
  const rows = derived('result', heading, block.query(term, heading));
  const isInteger = output.type.kind === 'integer';
  const view: Relation = {
    ...heading,
    name,
    isWeighted: isInteger,
    ...(isInteger && { weight: names.take(VALUE) }),
  };
  if (!script.relations.has(term)) script.relations.set(term, view);
  const query = (isInteger ? integerAs(view.weight, rows, dialect) : asBag(rows, dialect)).subquery!;
  const isBare = !isInteger && heading.columns.length === 0 && dialect.followsPostgres;
  return block.around(isBare ? `SELECT FROM ${parenthesized(query)} AS result` : query);
}

function statementsOf(circuit: CheckedCircuit, name: SqlDialect): string[] {
  const { dialect, view, writeLoop } = targetOf(name);
  const all = circuit.nodes.filter(({ operator }) => operator.role === 'output');
  const [outputs, inScopes] = [
    all.filter(({ clocks }) => clocks.length === 1),
    all.filter(({ clocks }) => clocks.length > 1),
  ];
  if (outputs.length === 0 && inScopes[0])
    throw refusal(inScopes[0], 'an output in a scope has a value for each iteration, which no view has');
  const { terms, passes } = unroll(circuit, outputs);
  const names = new Names(dialect, 'relations');
  const ids = publicNames(circuit.nodes, names);
  const script = new Script(dialect, negativeTerms(terms), writeLoop, names);
  outputs.forEach((output, i) => requireBag(output, terms[i]!, script));
  for (const pass of passes) closeLoops(pass, script.negative);

  const tables = new Map(
    sourcesOf(circuit.nodes).map((node) => [node, tableOf(node, ids.get(node)!, dialect)]),
  );
  script.statements.push(...[...tables].map(([node, table]) => createTable(node, table, dialect)));
  for (const term of components(terms, needsOf).flat()) {
    if (tables.has(term.node)) script.relations.set(term, wireOf(term.node, tables.get(term.node)!));
    // Feldera's loops are statements of their own.
    if (term.loop && name === 'feldera' && !script.relations.has(term))
      atNode(term.loop.scope, () => writeLoop(term.loop!, new Block(script), term));
    for (const output of outputs.filter((_, i) => terms[i] === term)) {
      const id = spellName(ids.get(output)!, dialect);
      const query = atNode(output, () => viewQuery(output, id, term, script));
      script.statements.push(`CREATE ${view} ${id} AS\n${query};`);
    }
  }
  const notes = [
    circuit.circuit.title,
    `For ${dialect.title}. The circuit sorts text by code point, and its time zone is UTC.`,
    ...inScopes.map(
      ({ id }) => `The output "${id}" is left out: it has a value for each iteration of a scope.`,
    ),
  ];
  return [notes.flatMap((note) => (note ? comment(note) : [])).join('\n'), ...script.statements];
}

/** The circuit's tables and views, under their ids. Throws a `CircuitError` that names a node which SQL cannot say. */
export function exportSql(circuit: Circuit, dialect: SqlDialect): string {
  requireShape(circuit);
  const origins = new Map<string, string>();
  try {
    return `${statementsOf(inKnownOperators(withBinaryJoins(circuit), origins), dialect).join('\n\n')}\n`;
  } catch (error) {
    if (!(error instanceof CircuitError)) throw error;
    throw new CircuitError(
      error.diagnostics.map((problem) => ({ ...problem, node: origins.get(problem.node!) ?? problem.node })),
    );
  }
}
