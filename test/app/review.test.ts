// What one review reports, and under which config.
import { describe, expect, test } from "vitest";
import { ERROR, errors, filler, job, MENDED, NOTICE, times, WARNING } from "../support/python.js";
import { annotated, useWorld } from "../support/world.js";

const world = useWorld();
const CONFIG = ".github/pyspark-lint.yml";

describe("findings", () => {
  test("errors and warnings are comments, worst first; notices are annotations only", async () => {
    const pull = await world.reviewed({ "a.py": job(NOTICE, WARNING, ERROR) });
    expect(pull.findings.map(({ line }) => line)).toEqual([6, 5]);
    expect(pull.findings[0].body).toContain(`\`\`\`suggestion\n${MENDED}\n\`\`\``);
    expect(pull.check.output.annotations.map((note) => note.annotation_level)).toEqual([
      "failure",
      "warning",
      "notice",
    ]);
    expect(world.github.requests.length).toBeLessThanOrEqual(15);
  });

  test("no Python, a deletion and a symbolic link all pass", async () => {
    const docs = await world.reviewed({ "README.md": "New\n" });
    expect(docs.check).toMatchObject({ conclusion: "success", output: { title: "No Python files changed" } });
    const tidy = await world.reviewed(
      { "old.py": null, "link.py": { link: "kept.py" } },
      { "old.py": job(ERROR), "kept.py": job(WARNING, ERROR) },
    );
    expect([tidy.check.conclusion, tidy.botReviews]).toEqual(["success", []]);
  });

  test("an old finding beside an edit is silent, and one that a deletion brings about is not", async () => {
    const before = job(ERROR, "few = (", "    orders", "    .limit(5)", "    .collect()", ")", ...filler(3));
    const pull = await world.reviewed(
      { "a.py": null, "b.py": before.replace("    .limit(5)\n", "") },
      { "a.py": before },
    );
    expect(annotated(pull.check)).toEqual(["b.py:7 driver-collect"]);
    expect(pull.findings).toMatchObject([{ path: "b.py", line: 7 }]);
  });

  test("a size limit is reported only by the change that crosses it", async () => {
    const base = {
      [CONFIG]: "rules: { long-file: { max: 10 } }",
      "long.py": job(...filler(20)),
      "short.py": job(...filler(5)),
    };
    const pull = await world.reviewed({ "long.py": job(...filler(21)), "short.py": job(...filler(12)) }, base);
    expect(annotated(pull.check)).toEqual([expect.stringMatching(/^short.py:\d+ long-file$/)]);
  });

  test.each([100_000, 1])(
    "imports are followed, fetching only what is needed (tree of up to %i entries)",
    async (treeLimit) => {
      const repo = world.repo({
        "src/shop/__init__.py": "from .tables import load\n",
        "src/shop/tables.py":
          'from pyspark.sql import SparkSession\ndef load():\n    return SparkSession.builder.getOrCreate().table("t")\n',
        "src/shop/unused.py": job(),
      });
      repo.treeLimit = treeLimit;
      const pull = await world.after(repo.open({ "jobs/a.py": "from shop import load\nrows = load().collect()\n" }));
      expect(annotated(pull.check)).toEqual(["jobs/a.py:2 driver-collect"]);
      expect(JSON.stringify(world.requestsFor("Blobs"))).not.toContain("unused.py");
    },
  );

  test("past the limit on imported modules, every file is still linted and the summary says so", async () => {
    const modules = Object.fromEntries(times(320, (i) => [`m${i}.py`, `VALUE = ${i}\n`]));
    const imports = times(320, (i) => `import m${i}`);
    const uses = `rows = [${times(320, (i) => `m${i}.VALUE.collect()`).join(", ")}]`;
    const pull = await world.reviewed({ "a.py": job(ERROR, ...imports, uses) }, modules);
    expect(annotated(pull.check)).toEqual(["a.py:4 null-comparison"]);
    expect(pull.check.output.summary).toContain("Imports were followed up to the limit");
  });

  test("imports that inference has no use for do not crowd out one that it needs", async () => {
    const modules = Object.fromEntries(times(320, (i) => [`m${i}.py`, `VALUE = ${i}\n`]));
    const code = job(...times(320, (i) => `import m${i}`), "import tables", "rows = tables.orders.collect()");
    const pull = await world.reviewed({ "a.py": code }, { ...modules, "tables.py": job() });
    expect(annotated(pull.check)).toEqual(["a.py:325 driver-collect"]);
    expect(pull.check.output.summary).not.toContain("Imports were followed up to the limit");
  });

  test("notebooks and other encodings are commented on their own lines", async () => {
    const notebook = JSON.stringify(
      { cells: [{ cell_type: "code", source: job(ERROR).split(/(?<=\n)/) }], nbformat: 4 },
      null,
      1,
    );
    const pull = await world.reviewed(
      {
        "a.ipynb": notebook,
        "b.py": Buffer.from(job("# é", ERROR).replaceAll("\n", "\r\n"), "latin1"),
        "c.py": Buffer.from(`\ufeff${job(WARNING, ERROR)}`, "utf16le"),
      },
      { "c.py": Buffer.from(`\ufeff${job(WARNING)}`, "utf16le") },
    );
    expect(annotated(pull.check)).toEqual([
      "a.ipynb:9 null-comparison",
      "b.py:5 null-comparison",
      "c.py:5 null-comparison",
    ]);
    expect(pull.findings[0].body).toContain("Cell 1:");
    expect(pull.findings[0].body).toContain(`suggestion\n    ${JSON.stringify(`${MENDED}\n`)}\n`);
  });

  test("what could not be checked is named, and the check is not a success", async () => {
    const pull = await world.reviewed({
      "broken.py": job("x = = 1", WARNING),
      "huge.py": "#".repeat(3_000_000),
      "bad.ipynb": "{",
    });
    expect(pull.check.conclusion).toBe("neutral");
    expect(pull.check.output.summary).toMatch(
      /`huge.py`: it is 2.9 MB[^]*`bad.ipynb`: the notebook is not valid JSON[^]*`broken.py`: the statement on line 4/,
    );
    expect(annotated(pull.check)).toEqual(["broken.py:5 driver-collect"]);
  });

  test("a syntax error that a deletion brings about is named, and an old one is not", async () => {
    const before = job("x = = 1", "total = sum(", "    [1, 2]", ")");
    const pull = await world.reviewed({ "a.py": before.replace(/\)\n$/, "") }, { "a.py": before });
    expect(pull.check.conclusion).toBe("neutral");
    expect(pull.check.output.summary).not.toContain("line 4");
  });

  const packed = (code: string, output = "") =>
    JSON.stringify({ cells: [{ cell_type: "code", source: code.split(/(?<=\n)/), outputs: [output] }], nbformat: 4 });

  test("in a notebook saved on one line, old findings stay silent", async () => {
    const pull = await world.reviewed({ "a.ipynb": packed(job(ERROR, WARNING)) }, { "a.ipynb": packed(job(ERROR)) });
    expect(annotated(pull.check)).toEqual(["a.ipynb:1 driver-collect"]);
  });

  test("a large notebook saved on one line is not copied for each finding", async () => {
    const pull = await world.reviewed({ "a.ipynb": packed(job(...errors(150)), "x".repeat(3_000_000)) });
    expect(pull.check.output.title).toBe("150 errors");
  });

  test("a pull request with more files than GitHub lists cannot pass", async () => {
    const pull = await world.reviewed(Object.fromEntries(times(3005, (i) => [`d/${i}.txt`, `${i}\n`])));
    expect(pull.check).toMatchObject({
      conclusion: "failure",
      output: { summary: expect.stringContaining("5 changed files could not be listed") },
    });
  });

  test("the summary lists the suppressions that the change adds", async () => {
    const old = `${WARNING}  # pyspark-lint: ignore[driver-collect] old`;
    const pull = await world.reviewed(
      { "a.py": job(old, `${ERROR}  # pyspark-lint: ignore[null-comparison] ask @boss`) },
      { "a.py": job(old) },
    );
    expect(pull.check.conclusion).toBe("success");
    expect(pull.check.output.summary).toContain("adds\n\n- `a.py:5` `null-comparison`: ask @\u200bboss\n\n");
  });
});

describe("config", () => {
  test("comes from the base, so a change cannot loosen its own gate", async () => {
    const pull = await world.reviewed(
      { [CONFIG]: "fail-on: never", "a.py": job(WARNING), "legacy/b.py": job(ERROR) },
      { [CONFIG]: "fail-on: warning\nexclude: [legacy]", "requirements.txt": "pyspark==3.5.1" },
    );
    expect([pull.check.conclusion, annotated(pull.check)]).toEqual(["failure", ["a.py:4 driver-collect"]]);
    expect(pull.check.output.summary).toMatch(
      /changed config is valid[^]*Fails on: `warning`\n- Spark: 3.5 \(from `requirements.txt`\)/,
    );
  });

  test("falls back on pyproject.toml, then on the owner's .github repository", async () => {
    const { owner } = world.repo({ [CONFIG]: "fail-on: warning" }, { name: ".github" });
    const inherits = await world.after(world.repo({}, { owner }).open({ "a.py": job(WARNING) }));
    expect(inherits.check).toMatchObject({
      conclusion: "failure",
      output: { summary: expect.stringContaining("in the owner's `.github` repository") },
    });
    const own = world.repo({ "pyproject.toml": '[tool.pyspark-lint]\nfail-on = "never"\n' }, { owner, name: "other" });
    expect((await world.after(own.open({ "a.py": job(ERROR) }))).check.conclusion).toBe("success");
  });

  test("a change that breaks it fails with the cause", async () => {
    const pull = await world.reviewed({ [CONFIG]: "presets: [palantr]" });
    expect(pull.check).toMatchObject({
      conclusion: "failure",
      output: { summary: expect.stringContaining('Did you mean "palantir"?') },
    });
  });

  test("when broken on the base it fails every change but the one that mends it", async () => {
    const repo = world.repo({ [CONFIG]: "fail_onn: error" });
    const blocked = await world.after(repo.open({ "a.py": job(), "pyproject.toml": "[tool.pyspark-lint]\n" }));
    expect(blocked.check).toMatchObject({
      conclusion: "failure",
      output: { summary: expect.stringContaining('unknown key "fail-onn". Did you mean "fail-on"?') },
    });
    expect((await world.after(repo.open({ [CONFIG]: "fail-on: error" }))).check.conclusion).toBe("success");
    repo.commit({ [CONFIG]: "fail-on: error" });
    await world.after(repo.rerun(blocked.check));
    expect(blocked.check.conclusion).toBe("success");
  });
});
