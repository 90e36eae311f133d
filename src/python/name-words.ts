/** `camelCase` as `camel_case`. */
export function snakeCase(name: string): string {
  return name.replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1_$2").toLowerCase();
}

/** The words of `snake_case` or `camelCase`, in lower case and without digits. */
export function wordsOfName(name: string): string[] {
  return snakeCase(name).match(/\p{L}+/gu) ?? [];
}
