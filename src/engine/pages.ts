/** Reads a rule's page, the single source for `explain`, the docs and SARIF help. */
import pages from "virtual:rule-pages";

export interface Page {
  group: string;
  /** The paragraph under the title, on one line. */
  summary: string;
  /** By heading, in order, with "What Spark does" where real Spark has been asked. */
  sections: Map<string, string>;
  /** The YAML in `<!-- examples: ... -->`: the config and path under which the examples are linted. */
  exampleSettings: string;
}

export function pageOf(id: string): Page {
  const entry = pages[id];
  if (!entry) throw new Error(`The rule ${id} has no page.md`);
  const settings = /<!-- examples:([\s\S]*?)-->\n*/.exec(entry.page);
  const [head = "", ...parts] = entry.page.replace(settings?.[0] ?? "", "").split(/^## /m);
  const sections = new Map<string, string>();
  for (const part of parts) {
    const [heading = "", ...body] = part.split("\n");
    sections.set(heading, body.join("\n").trim());
    if (heading === "Good" && entry.spark)
      sections.set("What Spark does", entry.spark.replace(/<!--[\s\S]*?-->/g, "").trim());
  }
  const summary = head
    .replace(/^# .*/, "")
    .trim()
    .replace(/\s*\n\s*/g, " ");
  return { group: entry.group, summary, sections, exampleSettings: settings?.[1] ?? "" };
}

export function pythonBlocks(markdown: string | undefined): string[] {
  return Array.from((markdown ?? "").matchAll(/^```python\n([\s\S]*?)^```/gm), (match) => match[1] ?? "");
}
