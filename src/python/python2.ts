import { memoize } from "../shared/collections.js";
import type { PythonFile } from "./file.js";

const PYTHON_2_BUILTINS = new Set(["long", "unicode", "basestring", "xrange"]);
/** The tree has no node for a `__future__` import. */
const OPTS_IN = /^from __future__ import [\w\s,(]*?\bdivision\b/m;

/** Whether the file is written for Python 2, where `/` between whole numbers gives a whole number. */
export const hasClassicDivision = memoize((file: PythonFile): boolean => {
  const isPython2 =
    file.nodesOf("Print").length > 0 ||
    file.nodesOf("Num").some((node) => /l$/i.test(file.text(node))) ||
    file.namesIn(PYTHON_2_BUILTINS).some((node) => !file.scopes.definitionOf(node) && !file.scopes.bindingAt(node));
  return isPython2 && !OPTS_IN.test(file.code);
});
