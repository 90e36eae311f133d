// Reads the marked cases and page examples of a rule. docs/adding-a-rule.md gives both formats.
import { parse } from "yaml";
import { pageOf, pythonBlocks } from "../../src/engine/pages.js";

function setupFrom(yaml: string, id: string) {
  const { path, also = [], ...config } = parse(yaml) ?? {};
  return { path, config, select: [id, ...also] };
}

export function readCases(text: string, id: string) {
  const [prelude, ...parts] = text.split(/^#--- /m);
  return parts.map((part) => {
    const title = part.slice(0, part.indexOf("\n"));
    const [main, ...others] = part.slice(title.length + 1).split(/^#=== /m);
    const files = Object.fromEntries(others.map((other) => [other.split("\n")[0], other.replace(/.*\n/, "")]));
    const standsAlone = /^#: no-prelude$/m.test(main);
    const [code, yaml, expected] = [[], [], []];
    for (const line of ((standsAlone ? "" : prelude) + main).split("\n")) {
      if (line.startsWith("#! ")) expected.push(`${code.length}: ${line.slice(3).trim()}`);
      else if (line.startsWith("#: ")) yaml.push(line === "#: no-prelude" ? "" : line.slice(3));
      else code.push(line);
    }
    return { title, code: code.join("\n"), expected, setup: { ...setupFrom(yaml.join("\n"), id), files } };
  });
}

const USUAL_IMPORTS = `from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F
from pyspark.sql import types as T

`;

/** An example that imports nothing from pyspark is given the usual imports. */
export function completeExample(code: string) {
  return /^(?:from|import) pyspark/m.test(code) ? code : USUAL_IMPORTS + code;
}

export function readExamples(id: string) {
  const { sections, exampleSettings } = pageOf(id);
  const [bad, good] = ["Bad", "Good"].map((heading) => pythonBlocks(sections.get(heading)).map(completeExample));
  const { "good-path": goodPath, ...settings } = parse(exampleSettings) ?? {};
  const setup = setupFrom(JSON.stringify(settings), id);
  return { bad, good, setup, goodSetup: { ...setup, path: goodPath ?? setup.path } };
}
