/** The arguments of a call that has no entry in the API table. */
import type * as ast from "./ast.js";
import type { PythonFile } from "./file.js";

/** The argument for a parameter, by keyword or by position. */
export function argumentOf(call: ast.Call, position: number, keyword: string): ast.Expression | undefined {
  return call.keywords.find(({ name }) => name?.text === keyword)?.value ?? call.args[position];
}

/** Whether it has `*args` or `**kwargs`. */
export function hasUnpacking({ args, keywords }: ast.Call): boolean {
  return args.some(({ kind }) => kind === "Starred") || keywords.some(({ name }) => !name);
}

/** Like `argumentOf`, but `"unknown"` when `*args` or `**kwargs` may hold it. */
export function knownArgumentOf(
  call: ast.Call,
  position: number,
  keyword: string,
): ast.Expression | "unknown" | undefined {
  const isNamed = call.keywords.some(({ name }) => name?.text === keyword);
  return hasUnpacking(call) && !isNamed ? "unknown" : argumentOf(call, position, keyword);
}

/** The first argument of each call in a file that has one of these names. */
export function firstArgumentsOf(file: PythonFile, names: ReadonlySet<string>): ast.Expression[] {
  return file.callsNamed(names).flatMap(({ args }) => args[0] ?? []);
}
