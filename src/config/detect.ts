/** Guesses where a project runs, for `init`. */
import type { Platform } from "../engine/rule.js";

const SIGNS: [Platform, RegExp][] = [
  ["foundry", /^\s*(?:from|import)\s+transforms\.api\b/m],
  ["glue", /^\s*(?:from|import)\s+awsglue\b/m],
  ["databricks", /^# Databricks notebook source|\bdbutils\.|^\s*(?:from|import)\s+(?:dlt|databricks)\b/m],
  ["connect", /\.remote\(\s*f?["']sc:|^\s*(?:from|import)\s+pyspark\.sql\.connect\b/m],
];

/** The platform that most files show signs of. */
export function detectPlatform(codes: Iterable<string>): { platform: Platform; files: number } {
  const counts = SIGNS.map(([platform]) => ({ platform, files: 0 }));
  for (const code of codes)
    for (const [i, [, sign]] of SIGNS.entries()) if (counts[i] && sign.test(code)) counts[i].files++;
  return (
    counts.filter(({ files }) => files > 0).sort((a, b) => b.files - a.files)[0] ?? { platform: "classic", files: 0 }
  );
}
