import type { PythonFile } from "../python/file.js";
import type { FileHost } from "../python/module-paths.js";
import type { PythonParser } from "../python/parser.js";
import { Source } from "../python/source.js";
import { memoize } from "../shared/collections.js";
import { InputError, messageOf } from "../shared/errors.js";
import { SparkModel } from "../spark/model.js";
import { Project } from "../spark/project.js";
import { isExpectedToFail } from "../spark/test-code.js";
import type { Report, RuleContext } from "./context.js";
import { Dispatcher } from "./dispatch.js";
import { byPosition, type FileResult, type Finding, type Skipped } from "./finding.js";
import { applyFixes, compatibleFixes } from "./fixes.js";
import { nodeOf, spanOf, toFinding } from "./locate.js";
import { runsWithoutSpark, type Settings } from "./rule.js";
import { SparkFilter } from "./spark-filter.js";
import { isSuppressed, suppressionsOf } from "./suppressions.js";
import { UNUSED_IGNORE, unusedSuppressions } from "./unused-suppressions.js";

/** Nested fixes go in one level a pass. */
export const MAX_FIX_PASSES = 50;

export function notChecked(path: string, error: unknown): FileResult {
  const reason = error instanceof InputError ? error.message : `the linter failed on it: ${messageOf(error)}`;
  return { path, findings: [], skipped: [{ path, reason }], suppressions: [] };
}

const generalRules = memoize(({ rules }: Settings) => rules.filter(({ rule }) => rule.anyPython));

/** Lints the files of one project. */
export class Linter {
  private readonly project: Project;
  private readonly filter: SparkFilter;

  constructor(parser: PythonParser, host: FileHost) {
    this.project = new Project(host, parser);
    this.filter = new SparkFilter(host);
  }

  /** Never throws: a file that cannot be checked comes back as skipped, with the reason. */
  lint(source: Source, settings: Settings): FileResult {
    const { path } = source;
    try {
      const mayHoldSpark = this.filter.mayHoldSpark(source);
      const isNeeded = mayHoldSpark || generalRules(settings).some((active) => runsWithoutSpark(active, source.code));
      return isNeeded
        ? this.lintParsed(this.project.open(source), settings, mayHoldSpark)
        : { path, findings: [], skipped: [], suppressions: [] };
    } catch (error) {
      return notChecked(path, error);
    }
  }

  /** Applies fixes until none is left. A fix that would break the syntax is passed over. */
  fix(original: Source, settings: Settings, unsafe: boolean): { source: Source; result: FileResult; fixed: number } {
    let [source, result, fixed] = [original, this.lint(original, settings), 0];
    for (let pass = 0; pass < MAX_FIX_PASSES; pass++) {
      const before = source;
      const candidates = result.findings.filter(({ fix }) => fix && (fix.safe || unsafe));
      let chosen = compatibleFixes(candidates);
      if (chosen.length > 0 && !this.keepsSyntax(before, chosen))
        chosen = compatibleFixes(candidates.filter((finding) => this.keepsSyntax(before, [finding])));
      if (chosen.length === 0) break;
      source = new Source(before.path, applyFixes(before.saved, chosen), before.encoding);
      result = this.lint(source, settings);
      fixed += chosen.length;
    }
    return { source, result, fixed };
  }

  /** Whether the file has no more syntax errors with these fixes than without. */
  keepsSyntax(source: Source, findings: readonly Finding[]): boolean {
    const errorsIn = ({ code, isNotebook }: Source): number =>
      this.project.parser.parse(code, { allowMagics: isNotebook }).broken.length;
    try {
      const errors = errorsIn(new Source(source.path, applyFixes(source.saved, findings)));
      return errors === 0 || errors <= errorsIn(source);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  private lintParsed(file: PythonFile, settings: Settings, mayHoldSpark: boolean): FileResult {
    const { path, source } = file;
    const dispatcher = new Dispatcher(new SparkModel(this.project, file), settings, mayHoldSpark);
    const contexts = dispatcher.run();
    const { failures } = dispatcher;
    const suppressions = suppressionsOf(file, settings.catalogue);
    for (const { used } of suppressions) used.clear();
    const standing = (context: RuleContext, reports: Report[]): Finding[] => {
      const { rule } = context.active;
      const seen = new Set<string>();
      return reports.flatMap((report) => {
        const [span, node] = [spanOf(report), nodeOf(report) ?? report.subject];
        const key = `${span.start} ${report.message}`;
        if (seen.has(key) || (rule.isBug && node && isExpectedToFail(node))) return [];
        seen.add(key);
        return isSuppressed(suppressions, rule, span) ? [] : [toFinding(context, report)];
      });
    };
    const findings = contexts.flatMap((context) => standing(context, context.reports));
    // Only now is it known which suppressions were needed.
    const auditor =
      suppressions.length > 0 &&
      dispatcher.contextOf(settings.rules.findIndex(({ rule }) => rule.id === UNUSED_IGNORE));
    if (auditor && failures.size === 0) findings.push(...standing(auditor, unusedSuppressions(auditor, suppressions)));

    const skipped: Skipped[] = [
      ...file.broken.map((broken) => {
        const span = source.extracted.toSaved(broken);
        return {
          path,
          span,
          reason: `the statement on line ${source.savedLines.lineOf(span.start)} has a syntax error; the rest was checked`,
        };
      }),
      ...[...failures].map(([{ rule }, error]) => ({
        path,
        reason: `the rule ${rule.id} failed (${messageOf(error)}); the other rules ran`,
      })),
    ];
    return {
      path,
      findings: findings.sort(byPosition),
      skipped,
      suppressions: suppressions.map(({ span: inCode, rules, wholeFile, reason }) => {
        const span = source.extracted.toSaved(inCode);
        return { path, span, line: source.savedLines.lineOf(span.start), rules, wholeFile, reason };
      }),
    };
  }
}
