/** How Spark reads and compares column names. */

/** Spark ignores letter case in names, unless `spark.sql.caseSensitive` is set. */
export function nameKey(name: string): string {
  return name.toLowerCase();
}

const NAME_PART = /`((?:[^`]|``)*)`(?=\.|$)|([^.`]+)(?=\.|$)/y;

/** Splits `a.b` at its dots, except inside backticks. `undefined` for a name that Spark would refuse. */
export function nameParts(text: string): string[] | undefined {
  if (text !== "" && !text.includes(".") && !text.includes("`")) return [text];
  const parts: string[] = [];
  for (let position = 0; position <= text.length; position = NAME_PART.lastIndex + 1) {
    NAME_PART.lastIndex = position;
    const match = NAME_PART.exec(text);
    if (!match) return undefined;
    parts.push(match[2] ?? (match[1] ?? "").replaceAll("``", "`"));
  }
  return parts;
}

/** A name as inline Markdown code, whatever backticks it holds. */
export function shown(name: string): string {
  return name.includes("`") ? `\`\` ${name} \`\`` : `\`${name}\``;
}

/** The first few names of a list, for a message. */
export function listed(names: readonly string[], most = 6): string {
  const rest = names.length - most;
  return names.slice(0, most).map(shown).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
