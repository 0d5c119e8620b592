/** What each folder of src/ may import besides itself. */
const MAY_IMPORT = {
  domain: [],
  connectors: ['domain'],
  store: ['domain'],
  sync: ['store', 'connectors', 'domain'],
  engine: ['sync', 'store', 'connectors', 'domain', 'sandbox'],
  cli: ['engine', 'domain'],
  main: ['engine', 'domain', 'preload'],
  preload: ['engine', 'domain'],
  renderer: ['engine', 'domain'],
  // It shares nothing with the connectors, so a misreading of an API on one side fails a test.
  sandbox: [],
};

const layerRules = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  name: `imports-of-${folder}`,
  from: { path: `^src/${folder}/` },
  to: { path: '^src/', pathNot: `^src/(${[folder, ...allowed].join('|')})/` },
}));

const rules = [
  ...layerRules,
  {
    name: 'window-takes-only-types-from-engine',
    from: { path: '^src/(renderer|preload)/' },
    to: { path: '^src/engine/', dependencyTypesNot: ['type-only'] },
  },
  {
    name: 'electron-only-in-main-and-preload',
    from: { pathNot: '^src/(main|preload)/' },
    to: { path: '^(node_modules/)?electron(/|$)' },
  },
  {
    name: 'no-node-in-domain-or-renderer',
    from: { path: '^src/(domain|renderer)/' },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'sql-only-in-store',
    from: { pathNot: '^src/store/' },
    to: { path: '^node_modules/(kysely|better-sqlite3)/' },
  },
  {
    name: 'no-cycles',
    from: {},
    to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    exclude: { path: '^src/.*(\\.test\\.tsx?$|/testing/)' },
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
