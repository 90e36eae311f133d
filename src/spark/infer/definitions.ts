/** Follows a name to the one expression that defines it, in this file or another. */
import type * as ast from "../../python/ast.js";
import type { Binding, Definition } from "../../python/bindings.js";
import type { PythonFile } from "../../python/file.js";
import { moduleFile } from "../../python/module-paths.js";
import type { Project } from "../project.js";
import type { Value } from "../values.js";
import { classBindings, selfBindings } from "./classes.js";
import { type Export, findExport, findInherited, moduleValue } from "./imports.js";

export interface Defining {
  file: PythonFile;
  node: ast.Expression;
  binding: Binding;
}

/** The value that a plain or position-for-position assignment gives its target. */
export function assignedExpression(binding: Binding | undefined): ast.Expression | undefined {
  if (binding?.kind !== "assignment") return undefined;
  if (binding.path.length === 0) return binding.value;
  return binding.path.reduce<ast.Expression | undefined>((value, step) => {
    const isLiteral =
      (value?.kind === "Tuple" || value?.kind === "List") && !value.items.some((item) => item.kind === "Starred");
    return isLiteral && step !== "rest" ? value.items.at(step) : undefined;
  }, binding.value);
}

export function definingExpression(project: Project, file: PythonFile, node: ast.Expression): Defining | undefined {
  const definition = file.scopes.definitionOf(node);
  if (definition) return fromDefinition(project, file, definition, 0);
  if (node.kind === "Name") return fromExport(project, findInherited(project, file, node.id), 0);
  if (node.kind !== "Attribute") return undefined;
  return fromMember(project, project.inferenceOf(file).valueOf(node.object), node.name.text, 0);
}

function fromDefinition(
  project: Project,
  file: PythonFile,
  definition: Definition,
  hops: number,
): Defining | undefined {
  if (definition.kind === "merge" || hops > 20) return undefined;
  if (definition.kind === "import" && definition.member) {
    return fromMember(project, moduleValue(project, file, definition.module), definition.member, hops + 1);
  }
  const node = assignedExpression(definition);
  return node && { file, node, binding: definition };
}

function fromExport(project: Project, found: Export, hops: number): Defining | undefined {
  return typeof found === "object" && "file" in found
    ? fromDefinition(project, found.file, found.definition, hops)
    : undefined;
}

function fromMember(project: Project, object: Value, name: string, hops: number): Defining | undefined {
  if (object.is === "object") {
    const [only, another] = [...classBindings(object, name), ...selfBindings(object, name)];
    const text = another ? undefined : assignedExpression(only);
    // Anything but a text is likely to be a default, or to be changed from outside.
    return only && text?.kind === "Str" && text.value !== ""
      ? { file: object.file, node: text, binding: only }
      : undefined;
  }
  if (object.is === "class") {
    const [only, another] = classBindings(object, name);
    // An enum's member is not the value written beside it, and a subclass can have changed its base's mind.
    return only && !another && object.node.bases.length === 0
      ? fromDefinition(project, object.file, only, hops)
      : undefined;
  }
  const path = object.is === "module" ? moduleFile(project.host, object.path) : undefined;
  const file = path === undefined ? undefined : project.load(path);
  return file && fromExport(project, findExport(project, file, name), hops);
}
