import rules from "virtual:rules";
import { stringify } from "yaml";
import { DEFAULT_CONFIG } from "../../src/config/config.js";
import { parseConfig } from "../../src/config/parse.js";
import { SettingsResolver } from "../../src/config/settings.js";
import { Linter } from "../../src/engine/linter.js";
import { memoryHost } from "../../src/python/memory-host.js";
import { PythonParser } from "../../src/python/parser.js";
import { Source } from "../../src/python/source.js";
import { SparkModel } from "../../src/spark/model.js";
import { Project } from "../../src/spark/project.js";

export const parser = await PythonParser.load();

export interface Setup {
  path?: string;
  /** As in the config file. */
  config?: object;
  select?: string[];
  /** Other files of the project. */
  files?: Record<string, string>;
}

export function prepare(
  content: string | Uint8Array,
  { path = "job.py", config = {}, select, files = {} }: Setup = {},
) {
  const parsed = { ...(parseConfig("config.yml", stringify(config), rules) ?? DEFAULT_CONFIG), select };
  return {
    linter: new Linter(parser, memoryHost({ ...files, [path]: content })),
    source: typeof content === "string" ? new Source(path, content) : Source.fromBytes(path, content),
    settings: new SettingsResolver(parsed, rules).settingsFor(path),
  };
}

export function lint(content: string | Uint8Array, setup?: Setup) {
  const { linter, source, settings } = prepare(content, setup);
  return linter.lint(source, settings);
}

export function fix(content: string | Uint8Array, setup?: Setup, unsafe = true) {
  const { linter, source, settings } = prepare(content, setup);
  return linter.fix(source, settings, unsafe);
}

export function modelOf(code: string, { path = "job.py", files = {} }: Setup = {}) {
  const project = new Project(memoryHost({ ...files, [path]: code }), parser);
  return new SparkModel(project, project.open(new Source(path, code)));
}
