/** The names that a team lists, and what they stand for. */
import { nearest } from "../../../src/shared/text.js";
import { ALIASES, apiEntry, isOwner, membersOf, ownerNames } from "../../../src/spark/api.js";

/** One name for all the spellings of an API: `DataFrame.where` and `pyspark.sql.DataFrame.filter` give the same. */
export function canonicalApi(name: string): string {
  const [owner = "", member = ""] = name.split(".").slice(-2);
  const short = name.startsWith("pyspark.") && isOwner(owner) ? `${owner}.${member}` : name;
  return ALIASES.get(short) ?? short;
}

/** A library's names cannot be checked, so only a name that is meant as Spark's can be wrong. */
export function problemWith(listed: string): string | undefined {
  const [owner = "", member, ...rest] = canonicalApi(listed).split(".");
  if (member !== undefined && rest.length === 0 && apiEntry(owner, member)) return undefined;
  const isSparkOwner = owner === "F" || ownerNames().some((name) => name.toLowerCase() === owner.toLowerCase());
  const isLibraryName = /^[A-Za-z_]\w*(?:\.\w+)+$/.test(listed) && !isSparkOwner && !/^[A-Z][a-z]+[A-Z]/.test(owner);
  if (isLibraryName) return undefined;
  const apis = ownerNames().flatMap((name) => membersOf(name).map((known) => `${name}.${known}`));
  return `"${listed}" is no PySpark API or dotted library name. Did you mean "${nearest(canonicalApi(listed).replace(/^F\./, "functions."), apis)[0]}"?`;
}
