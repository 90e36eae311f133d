import { dirname, resolve } from "node:path";
import rules from "virtual:rules";
import { SettingsResolver } from "../../config/settings.js";
import { byPosition, reaches } from "../../engine/finding.js";
import { InputError } from "../../shared/errors.js";
import { printable } from "../../shared/text.js";
import { findRoot, pathIn, relativePath } from "../disk.js";
import { type Checked, type CheckPlan, FileChecker } from "../file-checker.js";
import { type Outcome, readFormat, render } from "../formats/index.js";
import { type LintOptions, loadProjectConfig } from "../options.js";
import { progress } from "../progress.js";
import { runChecks } from "../run-checks.js";
import { findTargets, type Target } from "../targets.js";

export interface CheckOptions extends LintOptions {
  diff?: boolean;
  statistics?: boolean;
  stdinFilename?: string;
}

interface Run extends Target {
  checked: Checked[];
}

export async function check(paths: string[], options: CheckOptions): Promise<number> {
  const format = readFormat(options.format);
  const fromStdin = paths.includes("-") || options.stdinFilename !== undefined;
  if (fromStdin && paths.some((path) => path !== "-"))
    throw new InputError("Give either paths or standard input, not both.");
  if (options.statistics && format !== "text" && format !== "json")
    throw new InputError("--statistics works with --format text or json.");
  if (options.diff && format !== "text") throw new InputError("--diff prints a patch, so it takes no --format.");
  const fix =
    options.fix || options.diff
      ? { unsafe: options.unsafeFixes ?? false, preview: fromStdin || (options.diff ?? false) }
      : undefined;

  const input = fromStdin ? await (await import("node:stream/consumers")).buffer(process.stdin) : undefined;
  const runs = input
    ? [await checkInput(input, options, fix)]
    : await checkPaths(paths.length > 0 ? paths : ["."], options, fix);
  for (const conflict of new Set(runs.flatMap(({ config }) => new SettingsResolver(config, rules).conflicts())))
    console.error(conflict);
  const checked = runs.flatMap(fromWorkingDirectory);
  const outcome = outcomeOf(checked);

  if (options.diff) return printDiff(checked, outcome);
  const report = options.statistics
    ? (await import("../formats/statistics.js")).renderStatistics(outcome, format === "json")
    : await render(format, outcome);
  // With `--fix`, standard output carries the code, as an editor expects of a filter.
  if (input && fix) process.stdout.write(checked[0]?.fixes?.bytes ?? input);
  (input && fix ? process.stderr : process.stdout).write(report);

  if (
    runs.some(({ config, checked }) =>
      checked.some(({ findings }) => findings.some(({ severity }) => reaches(severity, config.failOn))),
    )
  )
    return 1;
  const isUnchecked = ({ skipped, findings }: Checked): boolean =>
    findings.length === 0 && skipped.some(({ span }) => !span);
  return checked.length > 0 && checked.every(isUnchecked) ? 2 : 0;
}

async function checkPaths(paths: string[], options: CheckOptions, fix: CheckPlan["fix"]): Promise<Run[]> {
  const targets = await findTargets(paths, options);
  const { tick, clear } = progress(targets.reduce((sum, target) => sum + target.paths.length, 0));
  const runs: Run[] = [];
  for (const target of targets) runs.push({ ...target, checked: await runChecks({ ...target, fix }, tick) });
  clear();
  return runs;
}

async function checkInput(input: Buffer, options: CheckOptions, fix: CheckPlan["fix"]): Promise<Run> {
  const name = resolve(options.stdinFilename ?? "stdin.py");
  const root = findRoot(dirname(name));
  const { config } = await loadProjectConfig(root, options);
  const paths = [relativePath(root, name)].filter((path) => !new SettingsResolver(config, rules).isExcluded(path));
  const checker = await FileChecker.create({ root, config, paths, fix });
  return { root, config, paths, unreadable: [], checked: paths.map((path) => checker.check(path, input)) };
}

function fromWorkingDirectory({ root, checked, unreadable }: Run): Checked[] {
  const unread = unreadable.map((skipped): Checked => ({
    path: skipped.path,
    findings: [],
    skipped: [skipped],
    suppressions: [],
  }));
  return [...checked, ...unread].map((result) => {
    const path = relativePath(process.cwd(), pathIn(root, result.path));
    if (path === result.path) return result;
    return {
      ...result,
      path,
      findings: result.findings.map((finding) => ({ ...finding, path })),
      skipped: result.skipped.map((entry) => ({ ...entry, path })),
    };
  });
}

function outcomeOf(checked: Checked[]): Outcome {
  return {
    findings: checked.flatMap(({ findings }) => findings).sort(byPosition),
    skipped: checked.flatMap(({ skipped }) => skipped),
    texts: new Map(checked.flatMap(({ path, text }) => (text === undefined ? [] : [[path, text]]))),
    files: checked.length,
    fixed: checked.reduce((sum, { fixes }) => sum + (fixes?.count ?? 0), 0),
  };
}

/** Exits with 1 when there is something to fix. */
async function printDiff(checked: Checked[], { skipped, fixed }: Outcome): Promise<number> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  for (const { path, text = "", fixes } of checked) {
    if (!fixes) continue;
    const patch = createTwoFilesPatch(`a/${path}`, `b/${path}`, fixes.before, text, undefined, undefined, {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    });
    process.stdout.write(process.stdout.isTTY ? patch.split(/\r?\n/).map(printable).join("\n") : patch);
  }
  for (const { path, reason } of skipped) console.error(printable(`Not checked: ${path}: ${reason}`));
  return fixed > 0 ? 1 : 0;
}
