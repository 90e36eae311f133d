/** The command line. Each command is loaded only when it runs, so that `check` never pays for the App. */
import { Command, CommanderError } from "commander";
import { InputError } from "../shared/errors.js";
import { printable } from "../shared/text.js";
import { VERSION } from "../shared/version.js";
import type { CheckOptions } from "./commands/check.js";
import type { InitOptions } from "./commands/init.js";
import type { ReviewOptions } from "./commands/review.js";

const COULD_NOT_RUN = 2;

function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").flatMap((item) => item.trim() || [])];
}

function withLintFlags(command: Command): Command {
  return command
    .option("--preset <name>", "use these presets instead of the config's; later ones win", commaList)
    .option("--select <ids>", "run only these rules", commaList)
    .option("--ignore <ids>", "turn these rules off", commaList)
    .option("--config <file>", "read this config file")
    .option("--format <name>", "text, json, sarif or github", "text")
    .option("--fix", "apply the safe fixes")
    .option("--unsafe-fixes", "with --fix, also apply fixes that may change results")
    .option("--spark-version <x.y>", "the Spark that the code runs on")
    .option("--platform <name>", "classic, connect, databricks, databricks-serverless, glue or foundry")
    .option("--fail-on <severity>", "error, warning, notice or never");
}

function exitWith(status: number): void {
  process.exitCode = status;
}

const program = new Command("pyspark-lint")
  .description(
    "Reviews PySpark code. Exits with 0 if it passed, 1 if a finding reaches fail-on, 2 if it could not run.",
  )
  .version(VERSION)
  .exitOverride();

withLintFlags(program.command("check [paths...]").description("lint files and folders, or - for standard input"))
  .option("--diff", "print the fixes as a patch and change nothing")
  .option("--statistics", "print counts by rule")
  .option("--stdin-filename <path>", "read standard input as if it were this file")
  .action(async (paths: string[], options: CheckOptions) =>
    exitWith(await (await import("./commands/check.js")).check(paths, options)),
  );

withLintFlags(program.command("review").description("print the review that the App would post"))
  .option("--base <ref>", "review a local change against this branch or commit")
  .option("--head <ref>", "with --base: the change's last commit (default: the working tree)")
  .option("--pr <owner/repo#n>", "review a pull request, with GITHUB_TOKEN and GITHUB_API_URL")
  .option("--post", "with --pr: post the review and the check")
  .action(async (options: ReviewOptions) => exitWith(await (await import("./commands/review.js")).review(options)));

program
  .command("init")
  .description("look at this repository and write its config")
  .option("--preset <name>", "the presets to write (default: recommended)", commaList)
  .option("--spark-version <x.y>", "instead of the version that is found")
  .option("--platform <name>", "instead of the platform that is found")
  .option("--force", "replace an existing config")
  .action(async (options: InitOptions) => exitWith(await (await import("./commands/init.js")).init(options)));

program
  .command("serve")
  .description("run the GitHub App")
  .action(async () => exitWith(await (await import("./commands/serve.js")).serve()));

program
  .command("doctor")
  .description("check the App's key, permissions and events, and Redis")
  .action(async () => exitWith(await (await import("./commands/doctor.js")).doctor()));

program
  .command("action", { hidden: true })
  .description("what action.yml runs")
  .action(async () => exitWith(await (await import("./commands/action.js")).action()));

program
  .command("explain <rule>")
  .description("show a rule's page")
  .action(async (rule: string) => exitWith((await import("./commands/explain.js")).explain(rule)));

program
  .command("rules")
  .description("list the rules")
  .option("--format <name>", "text or json", "text")
  .option("--preset <name>", "list only this preset's rules")
  .action(async (options: { format: string }) => exitWith((await import("./commands/rules.js")).listRules(options)));

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) console.error(`pyspark-lint: ${printable(error.message)}`);
  else if (!(error instanceof CommanderError)) console.error("pyspark-lint failed:", error);
  exitWith(error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN);
}
