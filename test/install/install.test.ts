// npm run test:install: the ways in which people install it, each outside the checkout. Needs the npm registry.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { GitStore } from "../stand-in/git-store.js";
import { StandIn } from "../stand-in/github.js";
import { startApp, until } from "../stand-in/processes.js";
import { ERROR, job } from "../support/python.js";
import { run, scratch } from "../support/scratch.js";

// What `npm run` adds would point the installs below back at this checkout.
const CLEAN = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_nodedir)|NODE_ENV|INIT_CWD)/.test(name)),
);
const NO_COMPILER = { ...CLEAN, CC: "false", CXX: "false" };
const sh = (cwd: string, command: string, env = NO_COMPILER) =>
  execFileSync("bash", ["-c", command], { cwd, env, stdio: "pipe" }).toString();
const COMMIT =
  "git init -q && git add -A && git -c user.name=Sample -c user.email=sample@example.com commit -qm Sample";

/** The working tree as a repository of its own, as a clone would be. */
function snapshot() {
  const folder = scratch();
  for (const path of sh(".", "git ls-files -co --exclude-standard -z").split("\0").filter(existsSync))
    cpSync(path, join(folder, path));
  sh(folder, COMMIT);
  return folder;
}

const source = snapshot();
const github = await StandIn.start();
afterAll(() => github.stop());

function samplePull() {
  const repo = github.addRepo(`team${github.repos.length}`, "pipelines", GitStore.create(scratch()));
  repo.commit({ "README.md": "" });
  return repo.createPull({ "a.py": job(ERROR) });
}

describe("with no compiler", () => {
  const tarball = () => {
    const folder = scratch();
    return join(folder, sh(".", `npm pack --silent --ignore-scripts --pack-destination ${folder}`).trim());
  };

  test.each([
    ["npm pack", tarball, ""],
    ["npm pack, scripts off", tarball, "--ignore-scripts"],
    ["a git URL", () => `git+file://${source}`, ""],
    ["a git URL, scripts off", () => `git+file://${source}`, "--ignore-scripts"],
  ])("from %s, the command and the typed library work", (_, spec, flags) => {
    const use =
      'import { lint } from "pyspark-lint";\nconsole.log((await lint("spark.table(\'t\').collect()")).findings[0]?.rule);\n';
    const project = scratch({ "package.json": '{"type":"module"}', "a.py": job(ERROR), "use.js": use, "use.ts": use });
    sh(project, `npm install --prefer-offline ${flags} ${spec()}`);
    expect(sh(project, "npx pyspark-lint check a.py --fail-on never")).toContain("error[null-comparison]");
    expect(sh(project, "node use.js")).toBe("driver-collect\n");
    expect(
      sh(project, `${resolve("node_modules/.bin/tsc")} --noEmit --strict --module nodenext --target es2022 use.ts`),
    ).toBe("");
  });
});

test("the hook works with real pre-commit", () => {
  const config = `repos:\n  - repo: ${source}\n    rev: ${sh(source, "git rev-parse HEAD").trim()}\n    hooks: [{ id: pyspark-lint, language_version: system }]\n`;
  const project = scratch({ ".pre-commit-config.yaml": config, "a.py": job(ERROR) });
  sh(project, COMMIT);
  const { status, stdout, error } = spawnSync("pre-commit", ["run", "--all-files"], {
    cwd: project,
    env: { ...NO_COMPILER, PRE_COMMIT_HOME: scratch() },
  });
  expect(error, "pre-commit must be on PATH").toBeUndefined();
  expect([status, stdout.toString()]).toEqual([1, expect.stringContaining("a.py:4:")]);
});

test("action.yml's steps, run as the runner would, post the review", async () => {
  const [path, pull] = [snapshot(), samplePull()];
  const workspace = scratch({ "event.json": JSON.stringify({ pull_request: { number: 1 } }) });
  const context = {
    "github.action_path": path,
    "inputs.token": github.issueToken(pull.repo.installation),
    "inputs.preset": "",
    "inputs.fail-on": "never",
  };
  const expand = (text: string) => text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context[name]);
  const runner = {
    GITHUB_ACTION_PATH: path,
    GITHUB_API_URL: github.url,
    GITHUB_EVENT_PATH: "event.json",
    GITHUB_REPOSITORY: `${pull.repo.owner}/pipelines`,
  };
  for (const step of parse(readFileSync("action.yml", "utf8")).runs.steps) {
    const env = { ...NO_COMPILER, ...runner, ...JSON.parse(expand(JSON.stringify(step.env ?? {}))) };
    expect(await run(expand(step["working-directory"] ?? workspace), "bash", ["-ec", step.run], { env })).toMatchObject(
      { status: 0 },
    );
  }
  expect([pull.findings.length, pull.check.conclusion]).toEqual([1, "success"]);
});

// This follows the file's instructions in plain folders. It does not build an image.
test("the Dockerfile's steps give a server that reviews and passes its health check", async () => {
  const stages = [];
  const image = {};
  for (const [, instruction, rest] of readFileSync("Dockerfile", "utf8").matchAll(/^([A-Z]+) (.*)$/gm)) {
    if (instruction === "FROM") stages.push(scratch());
    else if (instruction === "RUN") sh(stages.at(-1), rest);
    else if (instruction !== "COPY") image[instruction] = rest;
    else {
      const paths = rest.replace("--from=build ", "").split(" ");
      const target = paths.pop();
      for (const from of paths)
        cpSync(
          from.startsWith("/app") ? from.replace("/app", stages[0]) : join(source, from),
          join(stages.at(-1), target === "./" ? from : target),
          { recursive: true, verbatimSymlinks: true },
        );
    }
  }
  expect([stages.length, image.USER, image.CMD]).toEqual([2, "node", '["serve"]']);
  const cwd = stages[1];
  for (const folder of [cwd, join(cwd, "..")]) chmodSync(folder, 0o755);
  const app = await startApp(
    github,
    { NODE_ENV: "production" },
    { cwd, bin: JSON.parse(image.ENTRYPOINT)[1], ...(process.getuid?.() === 0 && { uid: 65_534 }) },
  );
  github.webhookUrl = () => app.webhookUrl;
  const pull = samplePull();
  await pull.announce("opened");
  expect(await until(() => pull.check?.conclusion)).toBe("failure");
  const [command, ...args] = JSON.parse(image.HEALTHCHECK.split(" CMD ")[1]);
  const health = async () => (await run(cwd, command, args, { env: { PORT: new URL(app.url).port } })).status;
  expect([await health(), await app.stop("SIGTERM"), await health()]).toEqual([0, 0, 1]);
});
