/** Decides from text alone, without parsing, whether a file can hold a Spark value. */
import { posix } from "node:path";
import { readCellFile } from "../python/cell-files.js";
import { textOrEmpty } from "../python/encoding.js";
import { type FileHost, moduleFile, modulesNamedBy, resolveImport } from "../python/module-paths.js";
import type { Source } from "../python/source.js";
import { SPARK_ONLY_NAMES } from "../spark/infer/signs.js";
import { EXTERNAL_ROOTS } from "../spark/libraries.js";

/** Each way for inference to arrive at a Spark value starts from one of these. */
const MARKERS = new RegExp(
  String.raw`spark|databricks|sqlContext|awsglue|synapse|%run|\b(?:dlt|delta|transforms|${SPARK_ONLY_NAMES.join("|")})\b|` +
    String.raw`\.[\s\\]*(?:read|write|na)[\s\\)]*[.#]`,
  "i",
);
const IMPORT = /(?:^|[;:])[ \t\f]*(?:from\b([^\n;#:]{1,500}?)\b)?import\b[ \t]*(?:\(((?:[^()#]|#.*)*)|([^\n;#]*))/gm;

export class SparkFilter {
  private readonly summaries = new Map<string, { marked: boolean; imports: string[] }>();

  constructor(private readonly host: FileHost) {}

  /** True if the file, or any project module that it imports however indirectly, mentions Spark. */
  mayHoldSpark({ path, code, runs, isNotebook }: Source): boolean {
    if (runs.length > 0 || MARKERS.test(code) || (isNotebook && /\bsc\b/.test(code))) return true;
    const reached = new Set(importedFiles(this.host, path, code));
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
      const code = textOrEmpty(this.host.read(path)).replace(/\r\n?/g, "\n");
      const marked = MARKERS.test(code) || (/\bsc\b/.test(code) && readCellFile(code).cells.length > 0);
      this.summaries.set(path, (summary = { marked, imports: marked ? [] : importedFiles(this.host, path, code) }));
    }
    return summary;
  }
}

/** The project files that a text imports directly. */
export function importedFiles(host: FileHost, path: string, code: string): string[] {
  return [...code.replaceAll("\\\n", " ").matchAll(IMPORT)]
    .flatMap(([, from, bracketed, plain]) => {
      const items = (bracketed ?? plain ?? "").replace(/#.*/g, "").split(",");
      const names = items.map((item) => item.replace(/\sas\s[^]*|\s/g, "")).filter(Boolean);
      return modulesNamedBy(from?.replace(/\s/g, ""), names);
    })
    .filter((dotted) => !EXTERNAL_ROOTS.has(dotted.split(".")[0] ?? ""))
    .flatMap((dotted) => {
      const module = resolveImport(host, posix.dirname(path), dotted);
      return (module !== undefined && moduleFile(host, module)) || [];
    });
}
