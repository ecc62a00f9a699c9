/**
 * Whether a join is cyclic, by the GYO reduction. An atom is an ear if one other atom has every variable that it shares
 * with the rest, and a join is acyclic if taking off ears leaves nothing. Binary joins can then do without large
 * intermediate results; on a cycle they cannot.
 */

/**
 * The positions of the atoms that one multi-way join should take, or none if the join is acyclic. They are those on or
 * between cycles, and the ears that join on their variables alone, which can only narrow the search.
 */
export function cyclicCore<Variable>(atoms: readonly (readonly Variable[])[]): number[] {
  const sharedBy = (atom: number, others: readonly number[]): Variable[] =>
    atoms[atom]!.filter((variable) =>
      others.some((other) => other !== atom && atoms[other]!.includes(variable)),
    );
  const all = atoms.map((_, atom) => atom);
  const core = [...all];
  const isEar = (atom: number): boolean => {
    const shared = sharedBy(atom, core);
    const covers = (other: number): boolean =>
      other !== atom && shared.every((variable) => atoms[other]!.includes(variable));
    return shared.length === 0 || core.some(covers);
  };
  for (let ear = core.findIndex(isEar); ear >= 0; ear = core.findIndex(isEar)) core.splice(ear, 1);

  const variables = new Set(core.flatMap((atom) => sharedBy(atom, core)));
  return all.filter((atom) => {
    const shared = sharedBy(atom, all);
    return core.includes(atom) || (shared.length > 0 && shared.every((variable) => variables.has(variable)));
  });
}
