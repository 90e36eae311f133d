/** Guesses where a project runs, for `init`. */
import type { Platform } from "../engine/rule.js";

const SIGNS: [Platform, RegExp][] = [
  ["foundry", /^[ \t]*(?:from|import)\s+transforms\.api\b/m],
  ["glue", /^[ \t]*(?:from|import)\s+awsglue\b/m],
  ["databricks", /^# Databricks notebook source|\bdbutils\.|^[ \t]*(?:from|import)\s+(?:dlt|databricks)\b/m],
  ["connect", /\.remote\(\s*f?["']sc:|^[ \t]*(?:from|import)\s+pyspark\.sql\.connect\b/m],
];

/** The platform that most files show signs of. */
export function detectPlatform(sources: Iterable<{ code: string }>): { platform: Platform; files: number } {
  const counts = SIGNS.map(([platform, sign]) => ({ platform, sign, files: 0 }));
  for (const { code } of sources) for (const count of counts) if (count.sign.test(code)) count.files++;
  return (
    counts.filter(({ files }) => files > 0).sort((a, b) => b.files - a.files)[0] ?? { platform: "classic", files: 0 }
  );
}
