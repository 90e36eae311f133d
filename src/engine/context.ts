import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { compareVersions } from "../shared/text.js";
import { type ApiName, apiEntry } from "../spark/api.js";
import type { SparkModel } from "../spark/model.js";
import { firstRelease } from "../spark/releases.js";
import type { SparkCall } from "../spark/spark-call.js";
import type { Edit } from "./edits.js";
import { type ActiveRule, type Options, type Platform, type Settings, type Severity, usesConnect } from "./rule.js";

export interface Fix {
  /** An imperative phrase: "Use `unionByName`". */
  title: string;
  /** Whether rows and schema are sure to stay the same. */
  safe: boolean;
  edits: Edit[];
}

export interface Report {
  /** The narrowest thing at fault. A call is reported at its name. */
  at: SparkCall | ast.Node | ast.Span;
  /** What goes wrong and what to do, in a sentence or two, with code in backticks. */
  message: string;
  /** Withheld by the engine if it would lose a comment or break the syntax. */
  fix?: Fix | undefined;
  /** Lowers this finding below the rule's severity, where the proof is weaker. */
  atMost?: Severity;
  /** The Spark value that `explain` accounts for. By default a call's receiver, or the expression reported. */
  subject?: ast.Expression;
  /** For a limit on size: the span that is too large. A review reports it only when the change crosses the limit. */
  extent?: ast.Span;
}

export class RuleContext<O extends Options = Options> {
  readonly options: O;
  readonly file: PythonFile;
  readonly reports: Report[] = [];

  constructor(
    readonly spark: SparkModel,
    readonly active: ActiveRule,
    readonly settings: Settings,
  ) {
    this.options = active.options as O;
    this.file = spark.file;
  }

  get platform(): Platform {
    return this.settings.platform;
  }

  get usesConnect(): boolean {
    return usesConnect(this.settings);
  }

  /** Whether the Spark version is known and at least this one. */
  isSparkAtLeast(version: string): boolean {
    const { sparkVersion } = this.settings;
    return sparkVersion !== undefined && compareVersions(sparkVersion, version) >= 0;
  }

  /** Whether advice may name this API. With no version configured, it may if Spark 3.5 and 4 both have it. */
  canUse(api: ApiName): boolean {
    const [owner = "", name = ""] = api.split(".");
    const entry = apiEntry(owner, name);
    const { sparkVersion } = this.settings;
    if (!entry || compareVersions(sparkVersion ?? "3.5", firstRelease(api, entry) ?? "0") < 0) return false;
    return !entry.removed || (sparkVersion !== undefined && compareVersions(sparkVersion, entry.removed) < 0);
  }

  report(report: Report): void {
    this.reports.push(report);
  }
}
