// What a release has stored must open in every later one. These texts are frozen: add new versions, never edit them.
import rules from "virtual:rules";
import { expect, test } from "vitest";
import { readTask } from "../../src/app/tasks.js";
import { parseConfig } from "../../src/config/parse.js";
import { readStamp } from "../../src/github/check-stamp.js";
import { readMarker } from "../../src/review/markers.js";

test.each([
  {
    kind: "finding",
    fingerprint: "f",
    rule: "to-pandas",
    sha: "a",
    fixedIn: "b",
    withdrawn: true,
    codePrint: "c",
    ignored: { by: "m", reason: "r" },
    evidence: "e",
    before: ["x"],
    after: ["y"],
  },
  { kind: "review", sha: "a", nonce: "n", heldBack: ["f"] },
  { kind: "reply", to: "12", throttled: true },
])("marker version 1: $kind", (marker) => {
  expect(readMarker(`<!-- pyspark-lint:v1 ${btoa(JSON.stringify(marker))} -->\nText`, marker.kind)).toEqual({
    marker,
    text: "Text",
  });
});

test("check stamp version 1", () => {
  expect(readStamp("v1:12:ab:0f:failure:9c")).toEqual({
    pull: 12,
    groupBase: "ab",
    basis: "0f",
    verdict: "failure",
    report: "9c",
  });
});

test.each([
  { type: "review", number: 1, expected: { headSha: "a", basis: "0f", isOpen: true }, left: "b", isRerun: true },
  { type: "command", number: 1, commentId: "5", threadRoot: "4", login: "m", name: "ignore", argument: "r" },
  { type: "merge-group", headSha: "a", baseSha: "b", number: 1 },
  { type: "suite", headSha: "a" },
])("task version 1: $type", (details) => {
  const task = {
    v: 1,
    installation: 2,
    owner: "o",
    repo: "r",
    delivery: "d",
    attempts: 1,
    lags: 1,
    waits: 2,
    notBefore: 3,
    ...details,
  };
  expect(readTask(JSON.stringify(task))).toEqual(task);
  expect(readTask(JSON.stringify({ ...task, v: 99 }))).toBeUndefined();
});

test("config version 1", () => {
  const text = `version: 1
presets: [recommended, palantir]
fail-on: error
spark-version: "3.5"
platform: classic
exclude: ["legacy/**"]
rules:
  python-udf: off
  long-chain: { severity: warning, max: 4 }
overrides:
  - paths: ["notebooks/**"]
    rules: { driver-collect: off }
`;
  expect(parseConfig("config.yml", text, rules)).toEqual({
    presets: ["recommended", "palantir"],
    failOn: "error",
    sparkVersion: "3.5",
    platform: "classic",
    exclude: ["legacy/**"],
    rules: {
      "python-udf": { severity: "off", options: {} },
      "long-chain": { severity: "warning", options: { max: 4 } },
    },
    overrides: [{ paths: ["notebooks/**"], rules: { "driver-collect": { severity: "off", options: {} } } }],
  });
});
