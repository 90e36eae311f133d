/** Lists the findings gained and lost between two revisions of this linter, on a folder of checkouts. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Finding } from "../src/library.js";
import { InputError } from "../src/shared/errors.js";
import { changesBetween, describeChanges } from "./finding-changes.js";

const USAGE = "Usage: npm run compare-findings -- OLD_REV [NEW_REV] --on FOLDER [flags for check]";
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const MAX_OUTPUT = 2 ** 29;
/** These would rewrite the checkouts between the two runs, or print something other than findings. */
const REFUSED_FLAG = /^--(?:fix|unsafe-fixes|diff|format|statistics)(?:=|$)/;

interface Request {
  oldRevision: string;
  newRevision: string | undefined;
  folder: string;
  flags: string[];
}

function parseRequest(args: string[]): Request {
  const firstFlag = args.findIndex((arg) => arg.startsWith("-"));
  const on = args.indexOf("--on");
  const [oldRevision, newRevision, ...extra] = args.slice(0, firstFlag);
  const folder = args[on + 1];
  if (on < 0 || !folder || !oldRevision || extra.length > 0) throw new InputError(USAGE);
  const flags = args.toSpliced(on, 2).slice(firstFlag);
  const refused = flags.find((flag) => REFUSED_FLAG.test(flag));
  if (refused) throw new InputError(`${refused} cannot be used in a comparison.`);
  // npm runs scripts in the package's folder, and notes where the user was.
  return { oldRevision, newRevision, folder: resolve(process.env["INIT_CWD"] ?? ".", folder), flags };
}

function checkoutsIn(folder: string): string[] {
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  const names = isFolder(folder) ? readdirSync(folder) : [];
  const checkouts = names.filter((name) => !name.startsWith(".") && isFolder(join(folder, name))).sort();
  if (checkouts.length === 0) throw new InputError(`${folder} is not a folder of checkouts.`);
  return checkouts;
}

function git(...args: string[]): Buffer {
  return execFileSync("git", args, { cwd: ROOT, maxBuffer: MAX_OUTPUT });
}

function exportRevision(revision: string, target: string): void {
  if (spawnSync("git", ["rev-parse", "--verify", `${revision}^{commit}`], { cwd: ROOT }).status !== 0)
    throw new InputError(`${revision} is not a revision of this repository.`);
  execFileSync("tar", ["-x", "-f", "-", "-C", target], { input: git("archive", revision) });
}

function copyWorkingTree(target: string): void {
  for (const path of git("ls-files", "-z", "--cached", "--others", "--exclude-standard").toString().split("\0")) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(target, path));
  }
}

/** Builds with the packages installed now, and returns the command's script. */
function build(revision: string | undefined, target: string): string {
  mkdirSync(target);
  if (revision) exportRevision(revision, target);
  else copyWorkingTree(target);
  symlinkSync(join(ROOT, "node_modules"), join(target, "node_modules"), "junction");
  if (spawnSync(process.execPath, ["scripts/build.js"], { cwd: target, stdio: "inherit" }).status !== 0)
    throw new InputError(`${revision ?? "The working tree"} does not build.`);
  return join(target, "bin", "pyspark-lint.js");
}

function check(linter: string, checkout: string, { folder, flags }: Request): Finding[] {
  const { stdout, stderr } = spawnSync(process.execPath, [linter, "check", ".", ...flags, "--format", "json"], {
    cwd: join(folder, checkout),
    encoding: "utf8",
    maxBuffer: MAX_OUTPUT,
  });
  if (!stdout.startsWith("{")) throw new InputError(`Could not check ${checkout}: ${stderr.trim()}`);
  const report = JSON.parse(stdout) as { findings: Finding[]; skipped: { path: string; reason: string }[] };
  // Otherwise a file that one revision cannot read would pass for a file with nothing to report.
  for (const { path, reason } of report.skipped) console.error(`  skipped ${checkout}/${path}: ${reason}`);
  return report.findings.map((finding) => ({ ...finding, path: `${checkout}/${finding.path}` }));
}

function compare(request: Request, scratch: string): string {
  const checkouts = checkoutsIn(request.folder);
  const oldLinter = build(request.oldRevision, join(scratch, "old"));
  const newLinter = build(request.newRevision, join(scratch, "new"));
  const findingsOf = (linter: string, label: string): Finding[] => {
    console.error(`Checking with ${label}`);
    return checkouts.flatMap((checkout) => check(linter, checkout, request));
  };
  const before = findingsOf(oldLinter, request.oldRevision);
  return describeChanges(changesBetween(before, findingsOf(newLinter, request.newRevision ?? "the working tree")));
}

const scratch = mkdtempSync(join(tmpdir(), "pyspark-lint-compare-"));
try {
  console.log(compare(parseRequest(process.argv.slice(2)), scratch));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
