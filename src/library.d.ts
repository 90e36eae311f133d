// The package's public types. It imports nothing, so that it can be shipped as it is.

/** Lines and columns count from 1, and the end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** As `--format json` gives it. Users script against this: add to it, never change it. */
export interface Finding extends Range {
  path: string;
  rule: string;
  severity: "error" | "warning" | "notice";
  message: string;
  /** The notebook cell, from 1. */
  cell?: number;
  /** Why the value is taken to be Spark's. */
  evidence?: string;
  /** A safe fix cannot change rows or schema. */
  fix?: { title: string; safe: boolean; edits: (Range & { text: string })[] };
}

export interface LintOptions {
  /** Decides the file type, and matters to overrides, imports and rules about paths. */
  path?: string;
  /** With the keys of the config file, such as `{ presets: ["palantir"], "spark-version": "3.5" }`. */
  config?: Record<string, unknown>;
  /** Other modules that the source may import, by path. */
  files?: Record<string, string | Uint8Array>;
}

export interface LintResult {
  findings: Finding[];
  /** What could not be checked, and why. */
  skipped: { path: string; reason: string }[];
}

/** Lints Python source or a notebook. Rejects only if the config is not valid. */
export function lint(content: string | Uint8Array, options?: LintOptions): Promise<LintResult>;
