/** Random stratified programs over small numbers, and their text in both syntaxes. */
import type { Atom, Literal, Rule, Term } from './naive.js';

export interface Relation {
  name: string;
  arity: number;
  isInput: boolean;
}

export interface Program {
  relations: Relation[];
  strata: Rule[][];
}

type Below = (bound: number) => number;

/** With `isEdn`, only what that syntax can say. */
export function randomProgram(below: Below, isEdn: boolean): Program {
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const times = <T>(count: number, make: (i: number) => T): T[] =>
    Array.from({ length: count }, (_, i) => make(i));
  let made = 0;
  const fresh = (bound: string[]): string => (bound.push(`v${made}`), `v${made++}`);
  const simple = (bound: string[]): Term => (bound.length > 0 && below(5) ? pick(bound) : below(4));
  const computed = (bound: string[]): Term =>
    below(3) ? simple(bound) : { op: pick(['+', '*'] as const), left: simple(bound), right: simple(bound) };

  function atom(relations: Relation[], bound: string[], hasWildcards = true): Atom {
    const { name, arity } = pick(relations);
    const args = times(arity, () =>
      pick([
        ...times(4, () => () => fresh(bound)),
        ...times(4, () => () => simple(bound)),
        () => (hasWildcards ? '_' : fresh(bound)),
        () => (isEdn ? simple(bound) : computed(bound)),
      ])(),
    );
    return { kind: 'atom', relation: name, args };
  }

  function cycle(relations: Relation[], bound: string[]): Literal[] {
    const pairs = relations.filter(({ arity }) => arity === 2);
    const corners = times(3 + below(2), () => fresh(bound));
    return corners.map((corner, i) => ({
      kind: 'atom',
      relation: pick(pairs).name,
      args: [corner, corners.at(i - 1)!],
    }));
  }

  const compare = (bound: string[]): Literal => ({
    kind: 'compare',
    op: pick(['=', '!=', '<', '<='] as const),
    left: computed(bound),
    right: computed(bound),
  });

  function negation(lower: Relation[], bound: string[]): Literal {
    const { name, arity } = pick(lower);
    const inner = [...bound];
    const body: Literal[] =
      isEdn && below(2)
        ? [
            atom(lower, inner),
            ...times(below(3), () =>
              pick([() => atom(lower, inner), () => compare(inner), () => negation(lower, inner)])(),
            ),
          ]
        : [
            {
              kind: 'atom',
              relation: name,
              args: times(arity, () => (below(4) ? (isEdn ? simple : computed)(bound) : '_')),
            },
          ];
    return { kind: 'not', outer: [...bound], body };
  }

  function choice(readable: Relation[], lower: Relation[], bound: string[]): Literal {
    const outer = [...bound];
    const result = below(2) ? fresh(bound) : undefined;
    const branches = times(2 + below(2), () => {
      const inner = [...outer];
      const body = [
        pick([() => atom(readable, inner), () => compare(inner), () => negation(lower, inner)])(),
      ];
      return result
        ? [...body, { kind: 'bind', variable: result, value: computed(inner.slice(-2)) } as const]
        : body;
    });
    return { kind: 'or', shared: [...bound], branches };
  }

  function aggregate(lower: Relation[], bound: string[], depth: number): Literal {
    const kind = pick(['count', 'sum', 'min', 'max'] as const);
    const inner = [...bound];
    const atoms = 1 + below(2);
    const body: Literal[] = times(atoms, () => atom(lower, inner, kind !== 'sum' || atoms === 1));
    if (below(2))
      body.push(
        pick([
          () => compare(inner),
          () => negation(lower, inner),
          () => (depth > 0 ? compare(inner) : aggregate(lower, inner, 1)),
        ])(),
      );
    const own = inner.slice(bound.length);
    const target = computed(own);
    const witness = depth === 0 && kind.startsWith('m') && own.length > 0 && below(2) ? pick(own) : undefined;
    return { kind, target, body, witness, variable: fresh(bound) };
  }

  function rule({ name, arity }: Relation, readable: Relation[], lower: Relation[]): Rule {
    const bound: string[] = [];
    const body: Literal[] = below(5)
      ? times(below(8) || isEdn ? 1 + below(2) : 0, () => atom(readable, bound))
      : cycle(readable, bound);
    for (let left = below(3); left > 0; left--) {
      const value = computed(bound);
      const more: (() => Literal)[] = [
        () => atom(readable, bound),
        () => compare(bound),
        () => ({ kind: 'bind', value, variable: fresh(bound) }),
        () => negation(lower, bound),
        () => choice(readable, lower, bound),
        () => (isEdn ? negation(lower, bound) : aggregate(lower, bound, 0)),
      ];
      body.push(pick(more)());
      if ('target' in body.at(-1)! && below(3) === 0)
        body.push({ kind: 'compare', op: '=', left: bound.at(-1)!, right: simple(bound) });
    }
    const witnesses = body.flatMap((literal) => ('witness' in literal && literal.witness) || []);
    // A count may be large, so it reaches the head only modulo 4, and every recursion ends.
    const counts = body.flatMap((literal) => (['count', 'sum'].includes(literal.kind) ? [literal] : []));
    const args = times(arity, (i): Term => {
      const term = witnesses[i] ?? (isEdn ? simple(bound) : computed(bound));
      return counts.length > 0 ? { op: '+', left: term, right: 0 } : term;
    });
    return { head: { kind: 'atom', relation: name, args }, body };
  }

  const relations = times(3, (i): Relation => ({
    name: `e${i}`,
    arity: isEdn || i === 0 ? 2 : below(4),
    isInput: true,
  }));
  const strata = times(1 + below(3), (level) => {
    const lower = [...relations];
    const own = times(1 + below(3), (i) => ({
      name: `r${level}${i}`,
      arity: isEdn ? 1 + below(3) : below(4),
      isInput: !isEdn && below(8) === 0,
    }));
    relations.push(...own);
    return own.flatMap((relation) =>
      times(1 + below(3), (i) =>
        rule(relation, i > 0 || below(4) === 0 ? [...relations, ...own] : lower, lower),
      ),
    );
  });
  return { relations, strata };
}

function shuffled<T>(items: readonly T[], below: Below): T[] {
  return items.reduce<T[]>((done, item) => done.toSpliced(below(done.length + 1), 0, item), []);
}

export function souffleText({ relations, strata }: Program, below: Below): string {
  const term = (t: Term): string =>
    typeof t === 'object' ? `(${term(t.left)} ${t.op} ${term(t.right)}) % 4` : String(t);
  const body = (literals: Literal[]): string => shuffled(literals, below).map(literal).join(', ');
  function literal(l: Literal): string {
    if (l.kind === 'atom') return `${l.relation}(${l.args.map(term).join(', ')})`;
    if (l.kind === 'compare') return `${term(l.left)} ${l.op} ${term(l.right)}`;
    if (l.kind === 'bind') return shuffled([l.variable, term(l.value)], below).join(' = ');
    if (l.kind === 'not') return `!${body(l.body)}`;
    if (l.kind === 'or') return `(${l.branches.map(body).join('; ')})`;
    return `${l.variable} = ${l.kind} ${l.kind === 'count' ? '' : term(l.target)} : { ${body(l.body)} }`;
  }
  const declarations = relations.map(({ name, arity, isInput }) => {
    const columns = shuffled(['a', 'B', 'order', '?d'], below)
      .slice(0, arity)
      .map((column) => `${column}: number`);
    return `.decl ${name}(${columns.join(', ')})\n.output ${name}${isInput ? `\n.input ${name}` : ''}`;
  });
  const rules = strata
    .flat()
    .map((rule) => `${literal(rule.head)}${rule.body.length > 0 ? ` :- ${body(rule.body)}` : ''}.`);
  return shuffled([...declarations, ...rules], below).join('\n');
}

/** A query that lists one relation. */
export function ednText({ relations, strata }: Program, { name, arity }: Relation, below: Below): string {
  const term = (t: Term): string =>
    typeof t === 'object'
      ? `(mod (${t.op} ${term(t.left)} ${term(t.right)}) 4)`
      : typeof t === 'string' && t !== '_'
        ? `?${t}`
        : String(t);
  const body = (literals: Literal[]): string => shuffled(literals, below).map(literal).join(' ');
  const list = (terms: Term[]): string => terms.map(term).join(' ');
  function literal(l: Literal): string {
    if (l.kind === 'compare') return `[(${l.op} ${list([l.left, l.right])})]`;
    if (l.kind === 'bind') return `[(identity ${term(l.value)}) ?${l.variable}]`;
    if (l.kind === 'not') return `(not-join [${list(l.outer)}] ${body(l.body)})`;
    if (l.kind === 'or')
      return `(or-join [${list(l.shared)}] ${l.branches.map((branch) => `(and ${body(branch)})`).join(' ')})`;
    const { relation, args } = l as Atom;
    return relations.some((other) => other.name === relation && other.isInput)
      ? `[${term(args[0]!)} :${relation} ${term(args[1]!)}]`
      : `(${relation} ${list(args)})`;
  }
  const variables = list(['x', 'y', 'z'].slice(0, arity));
  const rules = strata.flat().map((rule) => `[${literal(rule.head)} ${body(rule.body)}]`);
  return `{:find [${variables}] :where [(${name} ${variables})] :rules [\n${rules.join('\n')}]}`;
}
