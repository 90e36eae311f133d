/** Decides from text alone, without parsing, whether a file can hold a Spark value. */
import { posix } from "node:path";
import { decode } from "../python/encoding.js";
import { type FileHost, moduleFile, resolveImport } from "../python/module-paths.js";
import type { Source } from "../python/source.js";
import { SPARK_ONLY_NAMES } from "../spark/infer/usage.js";
import { EXTERNAL_ROOTS } from "../spark/libraries.js";

const MARKERS = new RegExp(
  String.raw`[sS]park|SPARK|sqlContext|awsglue|\bdlt\b|\bdelta\b|transforms|synapse|databricks\.(?:connect|sdk)|%run|\bsc\s*\.|` +
    String.raw`\.\s*(?:read|write|na)[\s\\]*\.|\b(?:${SPARK_ONLY_NAMES.join("|")})\b`,
);
const IMPORT = /(?:^|[;:])[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]*(\([^)]*\)|(?:.*\\\r?\n)*.*)/gm;

export class SparkFilter {
  private readonly summaries = new Map<string, { marked: boolean; imports: string[] }>();

  constructor(private readonly host: FileHost) {}

  /** True if the file, or any project module that it imports however indirectly, mentions Spark. */
  mayHoldSpark({ path, code, runs }: Source): boolean {
    if (runs.length > 0 || MARKERS.test(code)) return true;
    const reached = new Set(this.importsOf(path, code));
    for (const module of reached) {
      const { marked, imports } = this.summary(module);
      if (marked) return true;
      for (const next of imports) reached.add(next);
    }
    return false;
  }

  private summary(path: string): { marked: boolean; imports: string[] } {
    let summary = this.summaries.get(path);
    if (!summary) {
      const code = this.textOf(path);
      const marked = MARKERS.test(code);
      this.summaries.set(path, (summary = { marked, imports: marked ? [] : this.importsOf(path, code) }));
    }
    return summary;
  }

  private textOf(path: string): string {
    try {
      return decode(this.host.read(path) ?? new Uint8Array()).text;
    } catch {
      // Inference cannot read it either.
      return "";
    }
  }

  private importsOf(path: string, code: string): string[] {
    return [...code.matchAll(IMPORT)]
      .flatMap(([, from, list = ""]) => {
        const names = list
          .replace(/#.*/g, "")
          .split(",")
          .flatMap((item) => /[\w.]+/.exec(item) ?? []);
        if (!from) return names.flatMap((name) => [name, name.split(".")[0] ?? name]);
        return [from, ...names.map((name) => (from.endsWith(".") ? from + name : `${from}.${name}`))];
      })
      .filter((dotted) => !EXTERNAL_ROOTS.has(dotted.split(".")[0] ?? ""))
      .flatMap((dotted) => {
        const module = resolveImport(this.host, posix.dirname(path), dotted);
        return (module !== undefined && moduleFile(this.host, module)) || [];
      });
  }
}
