import type { RuleContext } from "../../../src/engine/context.js";
import { defineRule } from "../../../src/engine/rule.js";
import type * as ast from "../../../src/python/ast.js";
import { memoize } from "../../../src/shared/collections.js";
import type { SparkModel } from "../../../src/spark/model.js";
import { canonicalApi, problemWith } from "./names.js";

type Apis = Record<string, string>;
const NONE: Apis = {};

const byApi = memoize((apis: Apis) => new Map(Object.entries(apis).map(([name, why]) => [canonicalApi(name), why])));

/** `a.b.c` by its imports, for a library that inference knows nothing of. */
function importedName({ file }: SparkModel, node: ast.Expression): string | undefined {
  const path: string[] = [];
  let root = node;
  for (; root.kind === "Attribute"; root = root.object) path.unshift(root.name.text);
  const binding = root.kind === "Name" ? file.scopes.soleBindingOf(root) : undefined;
  return binding?.kind === "import" ? [binding.module, binding.member ?? [], path].flat().join(".") : undefined;
}

function check(node: ast.Name | ast.Attribute, context: RuleContext<{ apis: Apis }>): void {
  const { spark, file, options } = context;
  const banned = byApi(options.apis);
  if (banned.size === 0 || file.scopes.bindingAt(node)) return;
  const owner = node.kind === "Attribute" ? spark.kindOf(node.object) : undefined;
  const member = owner && node.kind === "Attribute" ? `${owner}.${node.name.text}` : undefined;
  const names = [member, spark.externalName(node), importedName(spark, node)].filter((name) => name !== undefined);
  const api = names.map(canonicalApi).find((name) => banned.has(name));
  if (api === undefined) return;
  context.report({
    at: node.kind === "Attribute" ? node.name : node,
    subject: node.kind === "Attribute" ? node.object : node,
    message: `This project does not allow \`${api}\`. ${banned.get(api)}`.trim(),
  });
}

export default defineRule({
  id: "banned-api",
  presets: {},
  options: {
    apis: {
      default: NONE,
      description: "Each banned name, such as `DataFrame.checkpoint` or `time.sleep`, with the message to show.",
      problem: (apis: Apis) =>
        Object.keys(apis)
          .map(problemWith)
          .find((problem) => problem !== undefined),
    },
  },
  anyPython: true,
  nodes: { Name: check, Attribute: check },
});
