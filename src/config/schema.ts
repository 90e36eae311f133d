/** The config file's schema, built from the rules' own option lists. It is also published as JSON Schema. */
import * as z from "zod";
import { type OptionSpec, type OptionValue, PLATFORMS, PRESETS, type Rule, SEVERITIES } from "../engine/rule.js";
import { hyphenated } from "../shared/text.js";
import { CONFIG_VERSION, FAIL_ON, SPARK_VERSION } from "./config.js";

const severity = z.union([z.enum([...SEVERITIES, "off"]), z.boolean()]);
const globs = z.array(z.string().min(1).max(500)).max(1000);

function optionSchema({ default: example, description, choices }: OptionSpec<OptionValue>): z.ZodType {
  const text = choices ? z.enum(choices) : z.string();
  const byType: Record<string, z.ZodType> = { number: z.number().nonnegative(), boolean: z.boolean(), string: text };
  const schema = Array.isArray(example) ? z.array(text) : (byType[typeof example] ?? z.record(z.string(), z.string()));
  return schema.describe(description).optional();
}

export function ruleTableSchema(rule: Rule): z.ZodObject {
  const options = Object.entries(rule.options ?? {}).map(
    ([name, spec]) => [hyphenated(name), optionSchema(spec)] as const,
  );
  return z.strictObject({ severity: severity.optional(), ...Object.fromEntries(options) });
}

export function configSchema(catalogue: readonly Rule[]): z.ZodObject {
  const rules = z
    .strictObject(
      Object.fromEntries(catalogue.map((rule) => [rule.id, z.union([severity, ruleTableSchema(rule)]).optional()])),
    )
    .meta({ id: "rules", description: "A severity, `off`, or a table of `severity` and options, for each rule id." });
  return z
    .strictObject({
      version: z.literal(CONFIG_VERSION).describe("The format's version. Leaving it out means 1."),
      presets: z.array(z.enum(PRESETS)).describe("The sets of rules to run. Later ones win."),
      "fail-on": z.enum(FAIL_ON).describe("The lowest severity that fails the check."),
      "spark-version": z
        .union([z.string().regex(SPARK_VERSION), z.number().positive()])
        .describe("Such as 3.5. By default, the project's pinned pyspark."),
      platform: z.enum(PLATFORMS).describe("Where the code runs."),
      exclude: globs.describe("Paths that are not checked."),
      rules,
      overrides: z
        .array(z.strictObject({ paths: globs, rules }))
        .max(100)
        .describe("Rule settings for some paths. Later ones win."),
    })
    .partial();
}
