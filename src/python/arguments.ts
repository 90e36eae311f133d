/** The arguments of a call that has no entry in the API table. */
import type * as ast from "./ast.js";

/** The argument for a parameter, by keyword or by position. */
export function argumentOf(call: ast.Call, position: number, keyword: string): ast.Expression | undefined {
  return call.keywords.find(({ name }) => name?.text === keyword)?.value ?? call.args[position];
}

/** Like `argumentOf`, but `"unknown"` when `*args` or `**kwargs` may hold it. */
export function knownArgumentOf(
  call: ast.Call,
  position: number,
  keyword: string,
): ast.Expression | "unknown" | undefined {
  const isUnpacked = call.args.some(({ kind }) => kind === "Starred") || call.keywords.some(({ name }) => !name);
  const isNamed = call.keywords.some(({ name }) => name?.text === keyword);
  return isUnpacked && !isNamed ? "unknown" : argumentOf(call, position, keyword);
}
