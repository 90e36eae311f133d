/** Values that come from other modules: imports, star imports, `%run`, and names that nothing binds. */
import { posix } from "node:path";
import type * as ast from "../../python/ast.js";
import type { Definition } from "../../python/bindings.js";
import type { PythonFile } from "../../python/file.js";
import { moduleExists, moduleFile, modulesNamedBy, resolveImport, resolveRun } from "../../python/module-paths.js";
import { memoize, memoizePair, memoizeText, words } from "../../shared/collections.js";
import { interned } from "../../shared/text.js";
import type { Inference } from "../inference.js";
import { canonicalName, EXTERNAL_ROOTS, INJECTED, MATH_NAMES, starExports } from "../libraries.js";
import type { Project } from "../project.js";
import { instance, type Kind, UNKNOWN, type Value } from "../values.js";
import { memberValue } from "./members.js";
import { fileTraits } from "./signs.js";

export function importValue(inference: Inference, dotted: string, member: string | undefined, node: ast.Span): Value {
  const module = moduleValue(inference.project, inference.file, dotted);
  return member === undefined ? module : memberValue(inference, module, member, node);
}

const isLibrary = memoizeText(
  (dotted) =>
    EXTERNAL_ROOTS.has(dotted.split(".")[0] ?? "") || /^transforms\.(?:api|verbs|expectations)\b/.test(dotted),
);
const folderOf = memoize((file: PythonFile) => posix.dirname(file.path));

export function moduleValue(project: Project, from: PythonFile, dotted: string): Value {
  const path = isLibrary(dotted) ? undefined : resolveImport(project.host, folderOf(from), dotted);
  if (path !== undefined) return { is: "module", path };
  return dotted.startsWith(".") ? UNKNOWN : { is: "external", name: canonicalName(dotted) };
}

/** Where a name that a file does not bind itself comes from. `uncertain`: a module that we cannot see may hold it. */
export type Export = { file: PythonFile; definition: Definition } | { external: string } | "uncertain" | undefined;

export function findExport(project: Project, file: PythonFile, name: string, seen?: Set<string>): Export {
  const definition = file.scopes.exported(name);
  return definition ? { file, definition } : findInherited(project, file, name, seen);
}

export function findInherited(project: Project, file: PythonFile, name: string, seen?: Set<string>): Export {
  if (file.source.runs.length + file.scopes.starImports.length === 0) return undefined;
  return seen ? searchInherited(project, file, name, seen) : inherited(project.inferenceOf(file), name);
}

const inherited = memoizePair(({ project, file }: Inference, name: string) =>
  searchInherited(project, file, name, new Set()),
);

function searchInherited(project: Project, file: PythonFile, name: string, seen: Set<string>): Export {
  if (seen.has(file.path)) return undefined;
  seen.add(file.path);
  const inFile = (path: string | undefined): Export => {
    const other = path === undefined ? undefined : project.load(path);
    return other ? findExport(project, other, name, seen) : "uncertain";
  };
  const inModule = (dotted: string): Export => {
    const module = moduleValue(project, file, dotted);
    if (module.is === "module") {
      const path = moduleFile(project.host, module.path);
      const other = path === undefined ? undefined : project.load(path);
      return ((other && listedExports(other)?.has(name)) ?? !name.startsWith("_")) ? inFile(path) : undefined;
    }
    const exported = module.is === "external" ? starExports(module.name, name) : undefined;
    if (exported === undefined) return "uncertain";
    return exported && module.is === "external" ? { external: canonicalName(`${module.name}.${name}`) } : undefined;
  };
  const searches = [
    ...file.source.runs.map((target) => () => inFile(resolveRun(project.host, folderOf(file), target))),
    ...file.scopes.starImports.map((statement) => () => inModule(statement.module.text)),
  ];
  let result: Export;
  for (const search of searches.reverse()) {
    const found = search();
    // A later star import that we cannot see into, such as NumPy's, may have taken the name over.
    const isContested =
      result === "uncertain" && (MATH_NAMES.has(name) || SHADOWABLE.has(name) || NUMPY_NAMES.has(name));
    if (typeof found === "object") return isContested ? result : found;
    result ??= found;
  }
  return result;
}

/** The names in a module's `__all__`, when that is one plain list. */
const listedExports = memoize((file: PythonFile) => {
  const definition = file.scopes.exported("__all__");
  const isUntouched = definition?.kind === "assignment" && file.scopes.usesOf(definition).length === 0;
  const list = isUntouched ? definition.value : undefined;
  if (list?.kind !== "List" && list?.kind !== "Tuple") return undefined;
  const names = list.items.flatMap((item) => (item.kind === "Str" ? [item.value] : []));
  return names.length === list.items.length ? new Set(names) : undefined;
});

function exportValue(inference: Inference, found: Extract<Export, object>, node: ast.Span): Value {
  return "external" in found
    ? externalValue(inference, found.external, node)
    : inference.in(found.file).valueOfDefinition(found.definition);
}

export function externalValue(inference: Inference, name: string, node: ast.Span): Value {
  const injected = EXPORTED_READY_MADE.get(name);
  return injected ? instance(injected, inference.evidence("origin", node)) : { is: "external", name };
}

const EXPORTED_READY_MADE: ReadonlyMap<string, Kind> = new Map(
  ["databricks.sdk.runtime", "pyspark.shell"].flatMap((module) =>
    [...INJECTED].map(([name, kind]) => [`${module}.${name}`, kind] as const),
  ),
);

export function moduleMember(inference: Inference, module: string, name: string, node: ast.Span): Value {
  const { project } = inference;
  const path = moduleFile(project.host, module);
  // A package's `__init__` can only be skipped for a folder: it may rebind `jobs.load` to a function of that module.
  const file = path === undefined ? undefined : project.load(path);
  const found = file && findExport(project, file, name);
  const value = typeof found === "object" ? exportValue(inference, found, node) : UNKNOWN;
  const isOpen = value === UNKNOWN || value.is === "pending";
  if (!isOpen) return value;
  const submodule = posix.join(module, name);
  if (!moduleExists(project.host, submodule)) return value;
  // A submodule is an attribute of its package only once something has imported it.
  const isImported = [inference.file, file].some((by) => by && importsModule(project, by, submodule));
  return isImported ? { is: "module", path: submodule } : value;
}

const namedModules = memoize((file: PythonFile) => {
  const named = [...file.nodesOf("Import"), ...file.nodesOf("ImportFrom")].flatMap((node) =>
    modulesNamedBy(
      node.kind === "ImportFrom" ? node.module.text : undefined,
      node.names.map(({ name }) => name.text),
    ),
  );
  return [...new Set(named)];
});

function importsModule(project: Project, file: PythonFile, path: string): boolean {
  return namedModules(file).some((dotted) => {
    const module = `.${dotted}`.endsWith(`.${posix.basename(path)}`) ? moduleValue(project, file, dotted) : UNKNOWN;
    return module.is === "module" && module.path === path;
  });
}

/** Built-ins that `pyspark.sql.functions` also has, so that an unseen star import may have replaced them. */
const SHADOWABLE = words("abs ascii bin chr filter hash hex max min pow round slice sum");
const NUMPY_NAMES = words("array mean median percentile sign size split std");
const BUILTINS = words(`
  all any bool bytes callable dict divmod enumerate eval exec float format frozenset getattr hasattr id input int
  isinstance iter len list map next object open ord print range repr reversed set setattr sorted str super tuple type zip
`);

/** An `F` that nothing in sight binds, as in a notebook that another runs, in a file that calls `F.col` or `F.lit`. */
function isFunctionsModule(file: PythonFile, node: ast.Name): boolean {
  return node.id === "F" && fileTraits(file).isAboutSpark && !fileTraits(file).hasRivals && callsColumnFunctions(file);
}

const callsColumnFunctions = memoize((file: PythonFile) => /\bF\.(?:col|lit)\(/.test(file.code));

const builtin = memoizeText((name): Value => ({ is: "external", name: interned(`builtins.${name}`) }));

export function unboundValue(inference: Inference, node: ast.Name): Value {
  const { project, file } = inference;
  const binding = file.scopes.bindingAt(node);
  if (binding) return inference.valueOfDefinition(binding);
  if (BUILTINS.has(node.id)) return builtin(node.id);
  const found = findInherited(project, file, node.id);
  const value = typeof found === "object" ? exportValue(inference, found, node) : UNKNOWN;
  if (value !== UNKNOWN) return value;
  if (SHADOWABLE.has(node.id)) return found ? UNKNOWN : builtin(node.id);
  if (isFunctionsModule(file, node)) return { is: "external", name: "pyspark.sql.functions" };
  // An undefined `spark` can only be the platform's; `sc` is too common a name to assume outside notebooks.
  const injected = node.id !== "sc" || file.source.isNotebook ? INJECTED.get(node.id) : undefined;
  return injected ? instance(injected, inference.evidence("notebook", node)) : UNKNOWN;
}
