import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import rules from "virtual:rules";
import { type Config, CONFIG_VERSION, DEFAULT_CONFIG } from "../../config/config.js";
import { detectPlatform } from "../../config/detect.js";
import { type ConfigFlags, readFlags } from "../../config/flags.js";
import { configPathIn, USUAL_CONFIG_PATH, YAML_CONFIG_PATHS } from "../../config/load.js";
import { SettingsResolver } from "../../config/settings.js";
import { pinnedSparkVersion } from "../../config/spark-version.js";
import { countBySeverity, type Finding } from "../../engine/finding.js";
import { Linter } from "../../engine/linter.js";
import { PRESETS } from "../../engine/rule.js";
import { PythonParser } from "../../python/parser.js";
import { Source } from "../../python/source.js";
import { InputError } from "../../shared/errors.js";
import { plural } from "../../shared/text.js";
import { causeOf, diskHost, findRoot, readBounded, readerAt, relativePath } from "../disk.js";
import { progress } from "../progress.js";
import { walk } from "../walk.js";

export interface InitOptions extends ConfigFlags {
  force?: boolean;
}

function* sourcesOf(root: string, files: string[]): Iterable<Source> {
  for (const file of files) {
    try {
      yield Source.fromBytes(relativePath(root, file), readBounded(file));
    } catch {
      // It is counted as not checked.
    }
  }
}

export async function init(options: InitOptions): Promise<number> {
  const root = findRoot(process.cwd());
  const read = readerAt(root);
  const existing = configPathIn(read);
  if (existing && !options.force)
    throw new InputError(`${existing} already holds a config. Give --force to write a new one.`);
  const flags = readFlags(options, rules);
  const { files } = walk(root, root, () => false);
  const pinned = pinnedSparkVersion(read);
  const detected = detectPlatform(sourcesOf(root, files));
  const config: Config = { ...DEFAULT_CONFIG, sparkVersion: pinned?.version, platform: detected.platform, ...flags };

  console.log(`Python files   ${files.length}`);
  console.log(
    `Spark version  ${config.sparkVersion ?? "not pinned, so version-bound rules stay silent"}${pinned && !flags.sparkVersion ? ` (from ${pinned.path})` : ""}`,
  );
  console.log(
    `Platform       ${config.platform}${detected.files > 0 && !flags.platform ? ` (from ${plural(detected.files, "file")})` : ""}\n`,
  );
  await printPresetCounts(root, files, config);

  const target = YAML_CONFIG_PATHS.find((path) => path === existing) ?? USUAL_CONFIG_PATH;
  writeConfig(join(root, target), configText(config, flags.sparkVersion ? undefined : pinned?.path));
  if (existing && existing !== target) console.log(`The section in ${existing} no longer counts, and can be removed.`);
  return 0;
}

/** Lints each file under every preset in turn, so that it is parsed and analysed once. */
async function printPresetCounts(root: string, files: string[], config: Config): Promise<void> {
  const linter = new Linter(await PythonParser.load(), diskHost(root));
  const tallies = PRESETS.map((preset) => ({
    preset,
    settings: new SettingsResolver({ ...config, presets: [preset] }, rules).settingsFor(),
    findings: [] as Finding[],
  }));
  const { tick, clear } = progress(files.length);
  const unchecked = new Set(files.map((file) => relativePath(root, file)));
  for (const source of sourcesOf(root, files)) {
    let isWhole = true;
    for (const { settings, findings } of tallies) {
      const result = linter.lint(source, settings);
      for (const finding of result.findings) findings.push(finding);
      isWhole &&= result.skipped.length === 0;
    }
    if (isWhole) unchecked.delete(source.path);
    tick();
    // Native syntax trees are freed only on a turn of the event loop.
    await setImmediate();
  }
  clear();
  const rows = tallies.map(({ preset, findings }) =>
    `${preset.padEnd(15)}${String(findings.length).padStart(8)}  ${countBySeverity(findings)}`.trimEnd(),
  );
  console.log([`${"Preset".padEnd(15)}Findings`, ...rows].join("\n"));
  if (unchecked.size > 0)
    console.log(`${plural(unchecked.size, "file")} could not be checked in full; \`pyspark-lint check\` names them.`);
}

function writeConfig(target: string, text: string): void {
  const shown = relativePath(process.cwd(), target);
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
  } catch (error) {
    throw new InputError(`${shown} cannot be written: ${causeOf(error)}`);
  }
  console.log(`\nWrote ${shown}. A review reports only on the lines that a pull request changes.`);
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
