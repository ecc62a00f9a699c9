/** What the Datalog examples must output, by searches over plain arrays. */

/** Adds what `more` finds until it finds nothing new. */
function saturated(start, more) {
  const found = new Map();
  for (let rows = start, size = -1; size < found.size; rows = more([...found.values()])) {
    size = found.size;
    for (const row of rows) found.set(JSON.stringify(row), row);
  }
  return [...found.values()];
}

const valuesOf = (pairs, key) => pairs.filter(([first]) => first === key).map(([, second]) => second);

function sameGeneration({ parent }) {
  const people = [...new Set(parent.flat())];
  const arePeers = (x, y) =>
    valuesOf(parent, x).some((p) => valuesOf(parent, y).some((q) => (p === q && x !== y) || arePeers(p, q)));
  return { peer: people.flatMap((x) => people.filter((y) => arePeers(x, y)).map((y) => [x, y])) };
}

/** An object's field is a variable like any other, here named by a star before the object. */
function pointsTo({ new: created, assign, load, store }) {
  const all = saturated(created, (points) => {
    const fieldsOf = (variable) => valuesOf(points, variable).map((object) => `*${object}`);
    const copies = [
      ...assign,
      ...load.flatMap(([v, w]) => fieldsOf(w).map((field) => [v, field])),
      ...store.flatMap(([v, w]) => fieldsOf(v).map((field) => [field, w])),
    ];
    return copies.flatMap(([to, from]) => valuesOf(points, from).map((object) => [to, object]));
  });
  return { points: all.filter(([variable]) => !variable.startsWith('*')) };
}

/** Bellman and Ford. */
function shortestPaths({ road }) {
  const best = new Map();
  for (let round = 0; round < road.length; round++) {
    for (const [a, b, km] of road) {
      const length = (a === 'home' ? 0 : (best.get(a) ?? Infinity)) + km;
      if (length < (best.get(b) ?? Infinity)) best.set(b, length);
    }
  }
  return { best: [...best] };
}

function entailed([s, p, o], [x, q, y]) {
  return [
    p === q && o === x && p.startsWith('sub') && [s, p, y],
    p === 'subClassOf' && q === 'type' && y === s && [x, q, o],
    p === 'subPropertyOf' && q === s && [x, o, y],
    p === 'domain' && q === s && [x, 'type', o],
    p === 'range' && q === s && [y, 'type', o],
  ].filter(Boolean);
}

export const DATALOG_MODELS = {
  'same-generation': sameGeneration,
  'points-to': pointsTo,
  'shortest-paths': shortestPaths,
  'rdfs-entailment': ({ stated }) => ({
    t: saturated(stated, (triples) => triples.flatMap((a) => triples.flatMap((b) => entailed(a, b)))),
  }),
};
