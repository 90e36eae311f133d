import type { Fix } from "../../../src/engine/context.js";
import { type Edit, insertAfter, insertBefore, replace } from "../../../src/engine/edits.js";
import type * as ast from "../../../src/python/ast.js";
import type { Binding } from "../../../src/python/bindings.js";
import type { PythonFile } from "../../../src/python/file.js";
import { lineStart } from "../../../src/python/lexer.js";
import { enclosing } from "../../../src/python/walk.js";

function isImportOf(binding: Binding | undefined, module: string): boolean {
  return binding?.kind === "import" && [binding.module, binding.member].filter(Boolean).join(".") === module;
}

/** Whether `alias` means nothing in this file but that module. */
function isFree(file: PythonFile, alias: string, module: string): boolean {
  return file.nodes.every((node) => {
    const binding = file.scopes.bindingAt(node);
    if (binding?.name === alias) return isImportOf(binding, module);
    return node.kind !== "Name" || node.id !== alias || file.scopes.bindingsOf(node).length > 0;
  });
}

/** Respells every use of an imported name. `undefined` if one of them could also mean something else. */
function respell(file: PythonFile, imported: ast.ImportedName, text: string): Edit[] | undefined {
  const binding = file.scopes.bindingAt(imported);
  const uses = binding && file.scopes.usesOf(binding);
  const isClear = uses?.every((use) => file.scopes.soleBindingOf(use) === binding && use.parent?.kind !== "AugAssign");
  return isClear ? uses?.map((use) => replace(use, text)) : undefined;
}

/** Another file may get a module's names through a star import or `%run`. */
function isPrivate(node: ast.Node): boolean {
  return enclosing(node, "FunctionDef", "ClassDef")?.kind === "FunctionDef";
}

/**
 * Empty edits at both ends of the import's scope. Another rule's fix may write the old name anywhere in there, and
 * fixes that overlap are never applied in the same pass.
 */
function claimScope(node: ast.Node): Edit[] {
  const body = enclosing(node, "FunctionDef", "Module")?.body ?? [];
  const [first, last] = [body[0], body.at(-1)];
  return first && last ? [insertBefore(first, ""), insertAfter(last, "")] : [];
}

export function aliasFix(file: PythonFile, imported: ast.ImportedName, module: string, alias: string): Fix | undefined {
  // A bare `import pyspark.sql.types` binds `pyspark`, which may be used for more.
  if (!imported.alias && imported.parent?.kind === "Import") return undefined;
  const uses = respell(file, imported, alias);
  if (!uses || !isFree(file, alias, module)) return undefined;
  const rename = imported.alias ? replace(imported.alias, alias) : insertAfter(imported.name, ` as ${alias}`);
  return {
    title: `Rename it to \`${alias}\``,
    safe: isPrivate(imported),
    edits: [rename, ...uses, ...claimScope(imported)],
  };
}

export function qualifyFix(file: PythonFile, statement: ast.ImportFrom, alias: string): Fix | undefined {
  const uses = statement.names.map((imported) => respell(file, imported, `${alias}.${imported.name.text}`));
  if (!uses.every((edits) => edits !== undefined) || !isFree(file, alias, statement.module.text)) return undefined;
  const isImported = file.scopes.module.bindings
    .get(alias)
    ?.some(({ node, conditional }) => !conditional && node.start < statement.start);
  const isWholeLine = lineStart(file.code, statement.start) === statement.start && file.code[statement.end] === "\n";
  const head =
    isImported && isWholeLine
      ? replace({ start: statement.start, end: statement.end + 1 }, "")
      : replace(statement, `from pyspark.sql import functions as ${alias}`);
  return {
    title: `Use \`${alias}\``,
    safe: isPrivate(statement),
    edits: [head, ...uses.flat(), ...claimScope(statement)],
  };
}
