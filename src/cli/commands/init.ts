import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import rules from "virtual:rules";
import { type Config, CONFIG_VERSION, DEFAULT_CONFIG } from "../../config/config.js";
import { detectPlatform } from "../../config/detect.js";
import { type ConfigFlags, readFlags } from "../../config/flags.js";
import { CONFIG_PATHS, hasOwnSection } from "../../config/load.js";
import { pinnedSparkVersion } from "../../config/spark-version.js";
import { countBySeverity } from "../../engine/finding.js";
import { PRESETS } from "../../engine/rule.js";
import { Source } from "../../python/source.js";
import { InputError } from "../../shared/errors.js";
import { plural } from "../../shared/text.js";
import { findRoot, readBounded, readerAt, relativePath } from "../disk.js";
import { progress } from "../progress.js";
import { runChecks } from "../run-checks.js";
import { walk } from "../walk.js";

export interface InitOptions extends ConfigFlags {
  force?: boolean;
}

function* codesOf(files: string[]): Iterable<string> {
  for (const file of files) {
    try {
      yield Source.fromBytes(file, readBounded(file)).code;
    } catch {
      // The runs below count it as not checked.
    }
  }
}

export async function init(options: InitOptions): Promise<number> {
  const root = findRoot(process.cwd());
  const read = readerAt(root);
  const existing = CONFIG_PATHS.find((path) =>
    path.endsWith(".toml") ? hasOwnSection(Buffer.from(read(path) ?? []).toString()) : read(path),
  );
  if (existing && !options.force)
    throw new InputError(`${existing} already holds a config. Give --force to write a new one.`);
  const flags = readFlags(options, rules);
  const { files } = walk(root, root, () => false);
  const pinned = pinnedSparkVersion(read);
  const detected = detectPlatform(codesOf(files));
  const config: Config = { ...DEFAULT_CONFIG, sparkVersion: pinned?.version, platform: detected.platform, ...flags };

  console.log(`Python files   ${files.length}`);
  console.log(
    `Spark version  ${config.sparkVersion ?? "not pinned, so version-bound rules stay silent"}${pinned && !flags.sparkVersion ? ` (from ${pinned.path})` : ""}`,
  );
  console.log(
    `Platform       ${config.platform}${detected.files > 0 && !flags.platform ? ` (from ${plural(detected.files, "file")})` : ""}\n`,
  );
  await printPresetCounts(
    root,
    files.map((file) => relativePath(root, file)),
    config,
  );

  const target = join(root, ".github/pyspark-lint.yml");
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, configText(config, flags.sparkVersion ? undefined : pinned?.path));
  console.log(
    `\nWrote ${relativePath(process.cwd(), target)}. A review reports only on the lines that a pull request changes.`,
  );
  return 0;
}

async function printPresetCounts(root: string, paths: string[], config: Config): Promise<void> {
  const { tick, clear } = progress(paths.length * PRESETS.length);
  const rows: string[] = [];
  const unchecked = new Set<string>();
  for (const preset of PRESETS) {
    const checked = await runChecks({ root, paths, config: { ...config, presets: [preset] } }, tick);
    const findings = checked.flatMap((result) => result.findings);
    for (const { path } of checked.flatMap(({ skipped }) => skipped)) unchecked.add(path);
    rows.push(`${preset.padEnd(15)}${String(findings.length).padStart(8)}  ${countBySeverity(findings)}`.trimEnd());
  }
  clear();
  console.log([`${"Preset".padEnd(15)}Findings`, ...rows].join("\n"));
  if (unchecked.size > 0)
    console.log(`${plural(unchecked.size, "file")} could not be checked in full; \`pyspark-lint check\` names them.`);
}

function configText({ presets, failOn, platform, sparkVersion }: Config, pinnedIn: string | undefined): string {
  const version = sparkVersion ? `spark-version: "${sparkVersion}"` : '# spark-version: "3.5"';
  return `version: ${CONFIG_VERSION}
presets: [${presets.join(", ")}] # also: ${PRESETS.filter((preset) => !presets.includes(preset)).join(", ")}
fail-on: ${failOn}
platform: ${platform}
${version}${pinnedIn ? ` # remove this line to follow ${pinnedIn}` : ""}
`;
}
