// Both are made at build time from the folders under rules/, by scripts/rule-modules.js.

declare module "virtual:rules" {
  const rules: readonly import("./engine/rule.js").Rule[];
  export default rules;
}

declare module "virtual:rule-pages" {
  const pages: Record<string, { group: string; page: string; spark?: string } | undefined>;
  export default pages;
}
