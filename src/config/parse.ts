/** Reads a config's text into a `Config`, forgiving the ways people write it and naming what it cannot accept. */
import { parse as parseToml, TomlError } from "smol-toml";
import { parse as parseYaml } from "yaml";
import type * as z from "zod";
import type { Options, Rule } from "../engine/rule.js";
import { findRule } from "../engine/suppressions.js";
import { groupBy } from "../shared/collections.js";
import { InputError, messageOf } from "../shared/errors.js";
import { LIMITS } from "../shared/limits.js";
import { hyphenated, nearest } from "../shared/text.js";
import { type Config, CONFIG_VERSION, DEFAULT_CONFIG, minorVersion, nearestRules, type RuleSetting } from "./config.js";
import { configSchema, ruleTableSchema } from "./schema.js";

type Table = Record<string, unknown>;

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `undefined` for a `pyproject.toml` with no section of ours. */
export function parseConfig(path: string, text: string, catalogue: readonly Rule[]): Config | undefined {
  try {
    const data = path.endsWith(".toml") ? readToml(path, text) : readYaml(text);
    return data === undefined ? undefined : validate(tidy(data, catalogue), catalogue);
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

function readYaml(text: string): unknown {
  if (Buffer.byteLength(text) > LIMITS.configBytes)
    throw new Error(`the config is over the limit of ${LIMITS.configBytes / 1024} KB`);
  try {
    return (
      parseYaml(text.replace(/\r\n?/g, "\n"), {
        maxAliasCount: LIMITS.configAliases,
        merge: true,
        logLevel: "error",
      }) ?? {}
    );
  } catch (error) {
    const cause = messageOf(error).split("\n")[0]?.replace(/:$/, "");
    throw new Error(
      /alias count/.test(cause ?? "")
        ? `its aliases expand over ${LIMITS.configAliases} times`
        : `not valid YAML: ${cause}`,
    );
  }
}

function readToml(path: string, text: string): unknown {
  let document: Table;
  try {
    document = parseToml(text.replace(/\r\n?/g, "\n"));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of its message is an excerpt of several lines.
    const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
    throw new Error(`not valid TOML: ${cause} at line ${error.line}, column ${error.column}`);
  }
  const tools = isTable(document.tool) ? document.tool : {};
  return tools["pyspark-lint"] ?? tools.pyspark_lint ?? (path.endsWith("pyproject.toml") ? undefined : document);
}

const spelled = (name: string): string => name.trim().toLowerCase().replaceAll("_", "-");
const word = (value: unknown): unknown => (typeof value === "string" ? spelled(value) : value);
const list = (value: unknown): unknown => (typeof value === "string" ? [value] : value);

/** Underscores become hyphens, and a key with nothing after it counts as absent. */
function mapTable(value: unknown, change: (key: string, value: unknown) => unknown, rename = spelled): unknown {
  if (!isTable(value)) return value;
  const entries = Object.entries(value).flatMap(([key, inner]) =>
    inner === null ? [] : [[rename(key), change(rename(key), inner)] as const],
  );
  const twice = [...groupBy(entries, ([key]) => key)].find(([, spellings]) => spellings.length > 1);
  if (twice) throw new Error(`"${twice[0]}" is given twice, in two spellings`);
  return Object.fromEntries(entries);
}

function tidy(data: unknown, catalogue: readonly Rule[]): Table {
  const severity = (value: unknown): unknown =>
    word(value) === "warn" ? "warning" : word(value) === "on" ? true : word(value);
  const ruleId = (name: string): string => findRule(catalogue, name)?.id ?? spelled(name);
  const setting = (_: string, value: unknown): unknown =>
    isTable(value)
      ? mapTable(value, (key, inner) => (key === "severity" ? severity(inner) : inner))
      : { severity: severity(value) };
  const field = (key: string, value: unknown): unknown => {
    if (key === "rules") return mapTable(value, setting, ruleId);
    if (key === "overrides") return Array.isArray(value) ? value.map((override) => mapTable(override, field)) : value;
    if (key === "presets") return Array.isArray(list(value)) ? (list(value) as unknown[]).map(word) : value;
    if (key === "fail-on" && (value === false || word(value) === "off")) return "never";
    return key === "exclude" || key === "paths" ? list(value) : word(value);
  };
  const table = mapTable(data, field);
  if (!isTable(table)) throw new Error("the config must be a table of keys, such as `presets: [recommended]`");
  delete table.$schema;
  return table;
}

function validate(table: Table, catalogue: readonly Rule[]): Config {
  if (typeof table.version === "number" && table.version > CONFIG_VERSION) {
    throw new Error(`it is in format ${table.version}, which needs a newer pyspark-lint`);
  }
  const overrides = Array.isArray(table.overrides) ? table.overrides.filter(isTable) : [];
  const rules = readRules(table.rules, "rules", catalogue);
  const overridden = overrides.map((override, i) => ({
    paths: override.paths as string[],
    rules: readRules(override.rules, `overrides[${i}].rules`, catalogue),
  }));
  // The rule tables are checked above, one by one, which gives better messages than their union does.
  const schema = configSchema([]);
  const emptied = (holder: Table): Table => (isTable(holder.rules) ? { ...holder, rules: {} } : holder);
  check(
    schema,
    {
      ...emptied(table),
      ...(Array.isArray(table.overrides) && {
        overrides: table.overrides.map((item: unknown) => (isTable(item) ? emptied(item) : item)),
      }),
    },
    "",
  );

  const given = table as Partial<Pick<Config, "presets" | "platform" | "exclude">> & {
    "fail-on"?: Config["failOn"];
    "spark-version"?: string | number;
  };
  return {
    presets: given.presets ?? DEFAULT_CONFIG.presets,
    failOn: given["fail-on"] ?? DEFAULT_CONFIG.failOn,
    sparkVersion: given["spark-version"] === undefined ? undefined : minorVersion(given["spark-version"]),
    platform: given.platform ?? DEFAULT_CONFIG.platform,
    exclude: given.exclude ?? [],
    rules,
    overrides: overridden,
  };
}

function readRules(value: unknown, at: string, catalogue: readonly Rule[]): Record<string, RuleSetting> {
  const settings: Record<string, RuleSetting> = {};
  for (const [id, table] of Object.entries(isTable(value) ? value : {})) {
    const rule = catalogue.find((candidate) => candidate.id === id);
    if (!rule) throw new Error(`${at}: there is no rule "${id}". Did you mean "${nearestRules(catalogue, id)[0]}"?`);
    check(ruleTableSchema(rule), table, `${at}.${id}`);
    const given = table as Options;
    const options = Object.entries(rule.options ?? {}).flatMap(([name, spec]) => {
      const option = given[hyphenated(name)];
      const problem = option === undefined ? undefined : spec.problem?.(option);
      if (problem) throw new Error(`${at}.${id}.${hyphenated(name)}: ${problem}`);
      return option === undefined ? [] : [[name, option]];
    });
    const severity = (
      given.severity === false ? "off" : given.severity === true ? undefined : given.severity
    ) as RuleSetting["severity"];
    settings[id] = { severity, options: Object.fromEntries(options) as Options };
  }
  return settings;
}

function check(schema: z.ZodObject, value: unknown, at: string): void {
  const [issue] = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
  if (!issue) return;
  const key = issue.path
    .reduce<string>((path, step) => (typeof step === "number" ? `${path}[${step}]` : `${path}.${String(step)}`), at)
    .replace(/^\./, "");
  throw new Error(
    `${key ? `${key}: ` : ""}${describe(issue, issue.path[0] === "overrides" ? ["paths", "rules"] : Object.keys(schema.shape))}`,
  );
}

const TYPE_NAMES: Record<string, string | undefined> = { array: "a list", object: "a table", record: "a table" };

function describe(issue: z.core.$ZodIssue, keys: string[]): string {
  if (issue.code === "unrecognized_keys")
    return `unknown key "${issue.keys[0]}". Did you mean "${nearest(issue.keys[0] ?? "", keys)[0]}"?`;
  const given = issue.input === undefined ? "nothing" : JSON.stringify(issue.input).slice(0, 60);
  const choice = issue.code === "invalid_union" ? issue.errors[0]?.[0] : issue;
  if (choice?.code === "invalid_value") {
    const values = choice.values.map(String);
    return `${given} is not one of ${values.join(", ")}. Did you mean "${nearest(String(issue.input), values)[0]}"?`;
  }
  if (issue.path.at(-1) === "spark-version") return `${given} is not a version such as "3.5"`;
  return issue.code === "invalid_type"
    ? `expected ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, got ${given}`
    : issue.message;
}
