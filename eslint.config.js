import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** Data flows down this list, so a folder may import only from those above it. */
const LAYERS = ["shared", "python", "spark", "engine", "config", "review", "github", "app", "cli"];
const OWNED_PACKAGES = {
  python: ["tree-sitter", "tree-sitter-python", "web-tree-sitter"],
  github: ["@octokit/*"],
  app: ["probot", "bullmq", "ioredis"],
};

function importsOnlyFromAbove(files, layer, alsoBanned = []) {
  const below = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const parser = layer === "python" ? [] : OWNED_PACKAGES.python;
  const packages = [...below.flatMap((name) => OWNED_PACKAGES[name] ?? []), ...parser, ...alsoBanned];
  const group = [...new Set(packages)];
  const patterns = [{ group, message: "That package belongs to another layer." }];
  if (below.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(src/)?(${below.join("|")})/`, message: "Imports point up the layers only." });
  }
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default tseslint.config(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { "no-undef": "off", "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.ts", "rules/**/*.ts", "scripts/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/{python,spark,engine}/**", "rules/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            ":matches(PropertyDefinition, AssignmentExpression[left.type='MemberExpression']) > :matches(ArrowFunctionExpression, FunctionExpression)",
          message:
            "V8 puts a function that is assigned to a property among the old objects, where it keeps a whole tree alive. Use `bind`.",
        },
      ],
    },
  },
  ...LAYERS.map((layer) => importsOnlyFromAbove([`src/${layer}/**`], layer)),
  importsOnlyFromAbove(["rules/**"], "engine", ["node:fs", "node:fs/*", "node:child_process", "node:http*"]),
);
