/** What a multi-way join did at one moment, variable by variable, as plain data. */
import { formatValue } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';
import type { Checked } from '../circuit/check.js';
import { printExpression, type Expr } from '../expression/index.js';
import { reference } from '../operators/columns.js';
import { aliasOfPort } from '../operators/multiway/aliases.js';
import { searchRecords, type SearchRecord } from '../operators/multiway/record.js';
import type { Simulation } from './simulation.js';
import type { Cursor } from './views.js';

export interface Candidate {
  /** As PostgreSQL prints it; `null` is NULL. */
  readonly value: string | null;
  /** The input that lacks it, or the condition that it fails. */
  readonly refusedBy?: string;
}

/** One prefix and its extensions. */
export interface Extension {
  /** The values of the variables before this one. */
  readonly prefix: readonly (string | null)[];
  /** How many values each of the `offers` had, and which of them proposed. */
  readonly counts: readonly number[];
  readonly proposer: number | undefined;
  /** The first few of those `proposed`. */
  readonly candidates: readonly Candidate[];
  readonly proposed: number;
}

export interface VariableSearch {
  readonly name: string;
  /** The equality that makes it one variable. */
  readonly definition: string;
  /** Its values come from the change, so no input proposes any. */
  readonly isSeeded: boolean;
  readonly prefixes: number;
  readonly offers: readonly { readonly name: string; readonly proposed: number }[];
  readonly proposed: number;
  readonly survived: number;
  /** For the first few prefixes. */
  readonly examples: readonly Extension[];
}

export interface JoinSearch {
  /** The input whose change started it. None on snapshots. */
  readonly seed: { readonly alias: string; readonly node: string } | undefined;
  readonly variables: readonly VariableSearch[];
}

function described({ query, plan, stages }: SearchRecord, join: Checked): JoinSearch {
  const { atoms, variables } = query;
  const aliasOf = (atom: number): string => aliasOfPort(atoms[atom]!.port);
  const print = (expr: Expr): string =>
    printExpression(expr, (atom, index) =>
      atoms[atom]!.isTest
        ? `EXISTS ${aliasOf(atom)}`
        : reference(atoms[atom]!.columns, index, `${aliasOf(atom)}.`),
    );
  const shown = (variable: number, value: Value): string | null =>
    value === null ? null : formatValue(value, variables[variable]![0]!.type);
  /** A variable goes by the name of the output column that holds it. */
  const nameOf = (terms: readonly Expr[]): string => {
    const copy = join.behaviour.reach?.copies?.find(({ port, from }) =>
      terms.some((term) => term.kind === 'column' && atoms[term.side]!.port === port && term.index === from),
    );
    const name = copy && join.type.columns[copy.to]!.name;
    return name && join.type.columns.filter((column) => column.name === name).length === 1
      ? name
      : print(terms[0]!);
  };

  const searched = plan.stages.map(
    ({ variable, isSeeded, members, extenders, checks }, stage): VariableSearch => {
      const { prefixes, proposed, survived, proposedBy, examples } = stages[stage]!;
      const offers = extenders.map((union) =>
        union.map((member) => aliasOf(members[member]!.atom)).join(' or '),
      );
      const refusers = [...offers, ...checks.map(({ condition }) => print(condition))];
      return {
        name: nameOf(variables[variable]!),
        definition: variables[variable]!.map(print).join(' = '),
        ...{ isSeeded, prefixes, proposed, survived },
        offers: offers.map((name, extender) => ({ name, proposed: proposedBy[extender]! })),
        examples: examples.map(({ values, candidates, ...counted }) => ({
          ...counted,
          prefix: plan.stages
            .slice(0, stage)
            .map((bound) => shown(bound.variable, values[bound.variable] as Value)),
          candidates: candidates.map(({ value, fate }) => ({
            value: shown(variable, value),
            refusedBy: refusers[fate],
          })),
        })),
      };
    },
  );
  const { seed } = plan;
  return {
    seed: seed === undefined ? seed : { alias: aliasOf(seed), node: join.inputs[atoms[seed]!.port]!.id },
    variables: searched,
  };
}

/** One search on snapshots, and on changes one for each input that changed. None runs while a joined input is empty. */
export function searchesAt(simulation: Simulation, id: string, cursor: Cursor): JoinSearch[] | undefined {
  const join = simulation.wire(id);
  if (join?.node.op !== 'multijoin' || !simulation.summary(id, cursor)) return undefined;
  const output = simulation.history.read(join, simulation.timeOf(id, cursor))!;
  return (searchRecords.get(output) ?? []).map((record) => described(record, join));
}
