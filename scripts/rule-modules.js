// Finds the rules on disk and offers them as two modules, so that adding a rule edits no list.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export function ruleFolders() {
  const subfolders = (folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map((entry) => join(folder, entry.name));
  return subfolders(join(ROOT, "rules"))
    .flatMap(subfolders)
    .filter((folder) => existsSync(join(folder, "rule.ts")))
    .sort((a, b) => (basename(a) < basename(b) ? -1 : 1));
}

const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);

const MODULES = {
  "virtual:rules": () => {
    const folders = ruleFolders();
    const imports = folders.map((folder, i) => `import rule${i} from ${JSON.stringify(join(folder, "rule.ts"))};`);
    return `${imports.join("\n")}\nexport default [${folders.map((_, i) => `rule${i}`).join(", ")}];`;
  },
  "virtual:rule-pages": () => {
    const pages = ruleFolders().map((folder) => [
      basename(folder),
      {
        group: basename(join(folder, "..")),
        page: read(join(folder, "page.md")),
        spark: read(join(folder, "spark.md")),
      },
    ]);
    return `export default ${JSON.stringify(Object.fromEntries(pages))};`;
  },
};

export const esbuildRules = {
  name: "rules",
  setup(build) {
    build.onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: "rules" }));
    build.onLoad({ filter: /./, namespace: "rules" }, ({ path }) => ({ contents: MODULES[path](), resolveDir: ROOT }));
  },
};

export const viteRules = {
  name: "rules",
  resolveId: (id) => (id in MODULES ? `\0${id}` : undefined),
  load: (id) => (id.startsWith("\0") ? MODULES[id.slice(1)]?.() : undefined),
};
