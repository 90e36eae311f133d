/** PySpark's API, generated from real releases by scripts/generate_api_table.py. */
import { memoizeText } from "../shared/collections.js";
import { interned } from "../shared/text.js";
import table from "./api-table.json" with { type: "json" };

export interface ApiEntry {
  /** Absent for a property. Each is `name`, after `*` or `**`, then `?` if optional and `@` if it takes a column name. */
  params?: string[];
  /** The parameters in the older release, where they differ. */
  oldParams?: string[];
  /** A kind, or `list[Kind]`. */
  returns?: string;
  since?: string;
  deprecated?: string;
  removed?: string;
}

export interface ApiParameter {
  name: string;
  stars: "" | "*" | "**";
  optional: boolean;
  takesColumnName: boolean;
}

type Table = typeof table.api;
export type Owner = keyof Table;
/** `DataFrame.join`, `functions.col`, or `DataFrame.*` for every member. */
export type ApiName = { [O in Owner]: `${O}.${(keyof Table[O] & string) | "*"}` }[Owner];

const API = new Map(
  Object.entries(table.api).map(([owner, members]) => [owner, new Map<string, ApiEntry>(Object.entries(members))]),
);
export const TYPE_NAMES: ReadonlySet<string> = new Set(table.types);

export function isOwner(name: string): name is Owner {
  return API.has(name);
}

export function apiEntry(owner: string, name: string): ApiEntry | undefined {
  return API.get(owner)?.get(name);
}

export function membersOf(owner: string): string[] {
  return [...(API.get(owner)?.keys() ?? [])];
}

export function ownerNames(): string[] {
  return [...API.keys()];
}

/** Every member of every owner. */
export const MEMBER_NAMES: ReadonlySet<string> = new Set(ownerNames().flatMap(membersOf));

export const parseParameter = memoizeText((text): ApiParameter => {
  const stars = text.startsWith("**") ? "**" : text.startsWith("*") ? "*" : "";
  return {
    name: interned(text.replace(/[*?@]/g, "")),
    stars,
    optional: text.includes("?"),
    takesColumnName: text.endsWith("@"),
  };
});

/** Second spellings, and the name under which rules see them. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ["DataFrame.where", "DataFrame.filter"],
  ["DataFrame.groupby", "DataFrame.groupBy"],
  ["DataFrame.sort", "DataFrame.orderBy"],
  ["DataFrame.unionAll", "DataFrame.union"],
  ["DataFrame.drop_duplicates", "DataFrame.dropDuplicates"],
  ["Column.name", "Column.alias"],
  ["Column.astype", "Column.cast"],
  ["functions.column", "functions.col"],
  ["Window.partitionBy", "WindowSpec.partitionBy"],
  ["Window.orderBy", "WindowSpec.orderBy"],
  ["Window.rowsBetween", "WindowSpec.rowsBetween"],
  ["Window.rangeBetween", "WindowSpec.rangeBetween"],
]);
