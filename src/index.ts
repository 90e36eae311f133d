/** The library: lints a source text. */
import rules from "virtual:rules";
import { DEFAULT_CONFIG } from "./config/config.js";
import { parseConfig } from "./config/parse.js";
import { SettingsResolver } from "./config/settings.js";
import { Linter, notChecked } from "./engine/linter.js";
import { publicFinding } from "./engine/public-finding.js";
import type { LintOptions, LintResult } from "./library.js";
import { memoryHost } from "./python/memory-host.js";
import { PythonParser } from "./python/parser.js";
import { Source } from "./python/source.js";

let parser: Promise<PythonParser> | undefined;

export async function lint(
  content: string | Uint8Array,
  { path = "source.py", config = {}, files = {} }: LintOptions = {},
): Promise<LintResult> {
  const resolver = new SettingsResolver(parseConfig("config", JSON.stringify(config), rules) ?? DEFAULT_CONFIG, rules);
  if (resolver.isExcluded(path)) return { findings: [], skipped: [] };
  const linter = new Linter(await (parser ??= PythonParser.load()), memoryHost({ ...files, [path]: content }));
  let result;
  try {
    // The byte-order mark keeps a coding declaration from being applied to text that is already decoded.
    const source = Source.fromBytes(
      path,
      Buffer.from(typeof content === "string" ? `\ufeff${content.replace(/^\ufeff/, "")}` : content),
    );
    result = linter.lint(source, resolver.settingsFor(path));
  } catch (error) {
    result = notChecked(path, error);
  }
  return {
    findings: result.findings.map(publicFinding),
    skipped: result.skipped.map(({ reason }) => ({ path, reason })),
  };
}
