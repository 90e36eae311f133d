/** The command line with `check` alone. `main.ts` adds the other commands. */
import { Command, CommanderError } from "commander";
import { InputError } from "../shared/errors.js";
import { printable } from "../shared/text.js";
import { VERSION } from "../shared/version.js";
import type { CheckOptions } from "./commands/check.js";

const COULD_NOT_RUN = 2;

export function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").flatMap((item) => item.trim() || [])];
}

export function withLintFlags(command: Command): Command {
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

export function exitWith(status: number): void {
  process.exitCode = status;
}

export const program = new Command("pyspark-lint")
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

export async function run(): Promise<void> {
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
}
