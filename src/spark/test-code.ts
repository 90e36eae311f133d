/** Code that is a test, or that runs something to see whether it fails. */
import type * as ast from "../python/ast.js";
import type { PythonFile } from "../python/file.js";
import { callTaking, inBlock, lastName } from "../python/walk.js";

const TEST_PATH = /(?:^|\/)(?:tests?|testing)\/|(?:^|\/)(?:test_[^/]*|[^/]*_tests?|tests?|conftest)\.(?:py|ipynb)$/;

export function isTestPath(path: string): boolean {
  return TEST_PATH.test(path);
}

/** In a test file, or in a `test_...` function that asserts. */
export function isInTest(file: PythonFile, node: ast.Node): boolean {
  if (isTestPath(file.path)) return true;
  for (let up = node.parent; up; up = up.parent) {
    if (up.kind === "FunctionDef" && up.name.text.startsWith("test_") && /\bassert/.test(file.text(up))) return true;
  }
  return false;
}

const EXPECTS_ERROR = /^(?:raises|assertRaises\w*|suppress)$/;

/** Inside `pytest.raises`, `assertRaises`, `suppress`, or a short `try` with a handler that carries on. */
export function isExpectedToFail(node: ast.Node): boolean {
  for (let up = node.parent; up && up.kind !== "FunctionDef"; up = up.parent) {
    if (up.kind === "With" && up.items.some(({ context }) => EXPECTS_ERROR.test(lastName(context) ?? ""))) return true;
    const taker = up.kind === "Lambda" ? callTaking(up) : undefined;
    if (taker && EXPECTS_ERROR.test(lastName(taker) ?? "")) return true;
    if (up.kind === "Try" && inBlock(up.body, node) && isProbe(up)) return true;
  }
  return false;
}

/** A `try` around a whole job only reports failures; one around a statement or three is asking a question. */
function isProbe(statement: ast.Try): boolean {
  return statement.body.length <= 3 && statement.handlers.some((handler) => handler.body.at(-1)?.kind !== "Raise");
}
