/** The words of `snake_case` or `camelCase`, in lower case and without digits. */
export function wordsOfName(name: string): string[] {
  return (
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1_$2")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}
