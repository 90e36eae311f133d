/** Scaffolds a rule: npm run new-rule -- GROUP ID */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [group = "", id = ""] = process.argv.slice(2);
const groups = readdirSync("rules");

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run new-rule -- GROUP ID`);
  process.exit(2);
}

if (!groups.includes(group)) refuse(`GROUP must be one of: ${groups.join(", ")}.`);
if (!/^[a-z]+(-[a-z0-9]+)*$/.test(id)) refuse("ID must be lower-case words joined by hyphens.");
if (groups.some((other) => existsSync(join("rules", other, id)))) refuse(`The rule ${id} already exists.`);

const fenced = (code: string): string => `\`\`\`python\n${code}\n\`\`\``;
const files = {
  "rule.ts": `import { defineRule } from "../../../src/engine/rule.js";

export default defineRule({
  id: "${id}",
  presets: {},
  calls: {
    "DataFrame.checkpoint"(call, context) {
      context.report({ at: call, message: "Say what goes wrong. Then say what to do." });
    },
  },
});
`,
  "page.md": `# ${id}

Say in one sentence what it flags.

## Why

## Bad

${fenced('spark.table("orders").checkpoint()')}

## Good

${fenced('spark.table("orders")')}

## When to ignore it
`,
  "cases.py": `orders = spark.table("orders")

#--- flagged
orders.checkpoint()
#! checkpoint

#--- near misses
model.checkpoint()
`,
};

const folder = join("rules", group, id);
mkdirSync(folder);
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
console.log(`Wrote ${folder}. Fill it in, then run: npx vitest run test/rules.test.ts -t ${id} -u`);
