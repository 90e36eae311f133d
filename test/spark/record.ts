/** A rule's spark.md: what each release did, told once where the releases agree. */
import { VERSIONS } from "./environments.js";

const HEADER = "<!-- Written by `npm run test:spark -- --update`. Edit proof.py, not this file. -->";

export function parseRecord(text: string): Map<string, string[]> {
  const record = new Map<string, string[]>();
  const parts = text.split(/^<!-- on (.*) -->\n(?:\*\*On Spark .*\*\*\n)?/m).slice(1);
  for (let i = 0; i < parts.length; i += 2)
    for (const version of parts[i].split(" "))
      record.set(version, [...(record.get(version) ?? []), parts[i + 1].trim()]);
  return record;
}

/** Releases that made the same number of observations are set side by side, one observation at a time. */
export function renderRecord(record: Map<string, string[]>): string {
  const versions = VERSIONS.filter((version) => record.has(version));
  const all = versions.map((version) => record.get(version));
  const blocks: { on: string[]; text: string }[] = [];
  const add = (index: number, texts: string[]) => {
    for (const text of new Set(texts)) blocks.push({ on: versions.filter((_, i) => all[i][index] === text), text });
  };
  if (all.every(({ length }) => length === all[0].length))
    all[0].forEach((_, index) =>
      add(
        index,
        all.map((texts) => texts[index]),
      ),
    );
  else blocks.push(...versions.flatMap((version, i) => all[i].map((text) => ({ on: [version], text }))));
  const sections = blocks.map(({ on, text }, i) => {
    const label = on.join() === blocks[i - 1]?.on.join() ? "" : `**On Spark ${on.join(" and ")}**\n\n`;
    return `<!-- on ${on.join(" ")} -->\n${label}${text}`;
  });
  // The page drops each marker, which leaves the blank line between two observations.
  return `${[HEADER, ...sections].join("\n")}\n`;
}
