/** The whole command line. Each command is loaded only when it runs. */
import type { InitOptions } from "./commands/init.js";
import type { ReviewOptions } from "./commands/review.js";
import { commaList, exitWith, program, run, withLintFlags } from "./program.js";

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

await run();
