/** Bounds on untrusted input. Each is well above what real projects hold; docs/limits.md lists them. */
export const LIMITS = {
  pythonFileBytes: 2 * 1024 * 1024,
  notebookFileBytes: 20 * 1024 * 1024,
  /** Levels of the syntax tree. A chained call takes two, so a chain may have about 1,000 steps. */
  treeDepth: 2100,
  /** Expressions inside each other; the steps of a chain or a sum do not count. */
  expressionDepth: 500,
  /** CPython stops at 200. */
  bracketDepth: 200,
  /** CPython stops here too. */
  blockDepth: 100,
  syntaxErrorsPerFile: 100,
  configBytes: 128 * 1024,
  configAliases: 100,
  webhookBytes: 25 * 1024 * 1024,
  filesPerPullRequest: 3000,
  importedModules: 300,
  importRounds: 8,
} as const;
