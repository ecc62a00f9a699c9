/** A naive Datalog evaluator that shares nothing with the compiler: nested loops, repeated until nothing is new. */
export type Tuple = number[];
export type Database = Map<string, Map<string, Tuple>>;
type Environment = Record<string, number>;

/** A number, a variable, `_`, or (a op b) % 4. */
export type Term = number | string | { op: '+' | '*'; left: Term; right: Term };

export interface Atom {
  kind: 'atom';
  relation: string;
  args: Term[];
}

export type Literal =
  | Atom
  | { kind: 'compare'; op: '=' | '!=' | '<' | '<='; left: Term; right: Term }
  | { kind: 'bind'; variable: string; value: Term }
  | { kind: 'not'; outer: string[]; body: Literal[] }
  | { kind: 'or'; shared: string[]; branches: Literal[][] }
  | {
      kind: 'count' | 'sum' | 'min' | 'max';
      variable: string;
      target: Term;
      body: Literal[];
      witness?: string;
    };

/** Each literal of its body reads only variables that earlier ones gave values. */
export interface Rule {
  head: Atom;
  body: Literal[];
}

function valueOf(term: Term, env: Environment): number {
  if (typeof term !== 'object') return typeof term === 'number' ? term : env[term]!;
  const [a, b] = [valueOf(term.left, env), valueOf(term.right, env)];
  return (term.op === '+' ? a + b : a * b) % 4;
}

function matches({ args }: Atom, tuple: Tuple, before: Environment): Environment[] {
  const env = { ...before };
  const fits = args.every((arg, i) => {
    if (arg === '_') return true;
    if (typeof arg === 'string') env[arg] ??= tuple[i]!;
    return valueOf(arg, env) === tuple[i];
  });
  return fits ? [env] : [];
}

function extensions(literal: Literal, env: Environment, db: Database): Environment[] {
  switch (literal.kind) {
    case 'atom':
      return [...db.get(literal.relation)!.values()].flatMap((tuple) => matches(literal, tuple, env));
    case 'compare': {
      const [a, b] = [valueOf(literal.left, env), valueOf(literal.right, env)];
      return { '=': a === b, '!=': a !== b, '<': a < b, '<=': a <= b }[literal.op] ? [env] : [];
    }
    case 'bind':
      return [{ ...env, [literal.variable]: valueOf(literal.value, env) }];
    case 'not':
      return solutions(literal.body, env, db).length === 0 ? [env] : [];
    case 'or':
      return literal.branches.flatMap((branch) => solutions(branch, env, db));
    default: {
      const { kind, variable, target, witness } = literal;
      const found = solutions(literal.body, env, db);
      const values = found.map((solution) => (kind === 'count' ? 1 : valueOf(target, solution)));
      if (kind === 'count' || kind === 'sum')
        return [{ ...env, [variable]: values.reduce((a, b) => a + b, 0) }];
      const best = Math[kind](...values);
      const results = found
        .filter((_, i) => values[i] === best)
        .map((solution) => ({ ...env, [variable]: best, ...(witness && { [witness]: solution[witness]! }) }));
      return witness ? results : results.slice(0, 1);
    }
  }
}

function solutions(body: Literal[], start: Environment, db: Database): Environment[] {
  return body.reduce((envs, literal) => envs.flatMap((env) => extensions(literal, env, db)), [start]);
}

/** Adds all that follows to the database. */
export function evaluate(strata: Rule[][], db: Database): Database {
  for (const rules of strata) {
    for (let isNew = true; isNew;) {
      isNew = false;
      for (const { head, body } of rules) {
        const relation = db.get(head.relation)!;
        for (const env of solutions(body, {}, db)) {
          const tuple = head.args.map((arg) => valueOf(arg, env));
          isNew ||= !relation.has(String(tuple));
          relation.set(String(tuple), tuple);
        }
      }
    }
  }
  return db;
}
