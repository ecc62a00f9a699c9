/** The folders of engine/src, lowest first. Each imports only from those before it. */
const LAYERS =
  'algebra expression trace operators circuit runtime rewrite inspect sql datalog io export teach'.split(' ');

/** The packages that the engine may use. They all run in a worker and in Node alike. */
const ENGINE_PACKAGES = [
  '@humanwhocodes/momoa',
  'libpg-query',
  '@pgsql/types',
  'papaparse',
  'sorted-btree',
  'zod',
];

const layerRules = LAYERS.map((layer, height) => ({
  name: `${layer}-imports-only-lower-layers`,
  from: { path: `^engine/src/${layer}/` },
  to: { path: '^engine/src/', pathNot: `^engine/src/(${LAYERS.slice(0, height + 1).join('|')})/` },
}));

const rules = [
  ...layerRules,
  {
    name: 'engine-folders-are-layers',
    from: {},
    to: { path: '^engine/src/[^/]+/', pathNot: `^engine/src/(${LAYERS.join('|')})/` },
  },
  {
    name: 'engine-has-no-dom-react-or-node',
    from: { path: '^engine/src/' },
    to: { pathNot: ['^engine/src/', `(^|/)node_modules/(${ENGINE_PACKAGES.join('|')})/`] },
  },
  {
    name: 'only-the-engine-entry-point',
    from: { path: '^(app|cli|drawing)/' },
    to: { path: '^engine/', pathNot: '^engine/src/index\\.ts$' },
  },
  {
    name: 'app-and-cli-are-apart',
    from: { path: '^(app|cli)/' },
    to: { path: '^(app|cli)/', pathNot: '^$1/' },
  },
  {
    name: 'drawing-serves-app-and-cli',
    from: { path: '^drawing/' },
    to: { path: ['^(app|cli)/', '(^|/)node_modules/(react|zustand|@xyflow)'] },
  },
  { name: 'app-has-no-node', from: { path: '^(app|drawing)/' }, to: { dependencyTypes: ['core'] } },
];

export default {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: ['\\.test\\.tsx?$', '^(app|cli|drawing|app/[^/]+)/test/'] },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
