/** What each folder of src/ may import besides itself. */
const MAY_IMPORT = {
  domain: [],
  connectors: ['domain'],
  store: ['domain'],
  sync: ['store', 'connectors', 'domain'],
  engine: ['sync', 'store', 'connectors', 'domain', 'sandbox'],
  cli: ['engine', 'domain'],
  hub: ['engine', 'domain'],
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

const FRONT_DOOR = '^src/engine/index\\.ts$';
const READER_THREAD = '^src/engine/profile/reader-thread\\.ts';
const ENGINE_PROCESS = '^src/main/engine/engine-process\\.ts';
const TEST_CODE = '^src/testing/|^src/.*/testing/|\\.test\\.ts';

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
  { name: 'no-cycles', from: {}, to: { circular: true } },
  {
    name: 'engine-only-through-its-front-door',
    from: { path: '^src/', pathNot: ['^src/engine/', ENGINE_PROCESS] },
    to: { path: '^src/engine/', pathNot: [FRONT_DOOR, READER_THREAD] },
  },
  {
    name: 'engine-process-adds-only-the-session',
    from: { path: ENGINE_PROCESS },
    to: {
      path: '^src/engine/',
      pathNot: [FRONT_DOOR, '^src/engine/profile/session/session\\.ts$'],
    },
  },
  {
    name: 'runtime-imports-no-feature',
    from: { path: '^src/engine/runtime/' },
    to: { path: '^src/engine/features/', reachable: true },
  },
  {
    name: 'no-loose-files-in-engine',
    from: {},
    to: { path: '^src/engine/(features/)?[^/]+$', pathNot: '^src/engine/(index|api)\\.ts$' },
  },
  {
    name: 'faults-do-not-ship',
    from: { path: '^src/sandbox/demo\\.ts$' },
    to: { path: '^src/sandbox/kit/faults\\.ts$', reachable: true },
  },
  {
    name: 'engine-takes-only-the-demo-from-sandbox',
    from: { path: '^src/engine/' },
    to: { path: '^src/sandbox/', pathNot: '^src/sandbox/demo\\.ts$' },
  },
  {
    name: 'test-code-does-not-ship',
    from: { path: '^src/' },
    to: { path: TEST_CODE },
  },
];

/** Test code may import anything. */
function outsideTests({ pathNot = [], ...from }) {
  return { ...from, pathNot: [pathNot, TEST_CODE].flat() };
}

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error', from: outsideTests(rule.from) })),
  options: {
    doNotFollow: { path: `node_modules|${TEST_CODE}` },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
