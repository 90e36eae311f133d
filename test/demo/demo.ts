// npm run demo [-- --repo DIR --base A --head B]
// Starts the real server beside the stand-in for GitHub, opens a pull request, and prints what the App posts.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { renderCheck, renderMarkdown, renderReview } from "../../src/cli/formats/review-text.js";
import { GitStore } from "../stand-in/git-store.js";
import { StandIn } from "../stand-in/github.js";
import { startApp, until } from "../stand-in/processes.js";

function sampleFiles(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path)]));
}

function chooseChange({ repo, base, head = "HEAD" }, scratch: string) {
  if (!repo && !base) {
    const store = GitStore.create(scratch);
    const first = store.commit(undefined, sampleFiles("test/samples/demo/base"));
    return { store, base: first, head: store.commit(first, sampleFiles("test/samples/demo/head")) };
  }
  if (!repo || !base) throw new Error("Give --repo DIR and --base A, and optionally --head B.");
  // npm runs scripts in the project's root, not where the user is.
  const { git } = new GitStore(resolve(process.env.INIT_CWD ?? ".", repo));
  return {
    store: new GitStore(git.text(["rev-parse", "--show-toplevel"])),
    base: git.commit(base),
    head: git.commit(head),
  };
}

async function demonstrate(github, { store, base, head }, asJson: boolean) {
  const app = await startApp(github);
  await app.caughtUp();
  github.webhookUrl = () => app.webhookUrl;
  const repo = github.addRepo("example", "pipelines", store);
  repo.branches.set("main", base);
  github.requests.length = 0;

  const pull = await repo.open(head);
  await until(() => pull.check?.conclusion, "the check");
  await app.idle();
  const requests = github.requests.length;
  await pull.say("/pyspark-lint explain", { thread: pull.findings[0] });
  const { body: reply } = await until(() => pull.answers[0], "the reply");
  await app.stop("SIGTERM");

  const comments = pull.findings.map(({ path, line, start_line, body }) => ({
    path,
    line,
    startLine: start_line,
    body,
  }));
  const review = pull.botReviews[0] && { body: pull.botReviews[0].body, comments };
  const check = { conclusion: pull.check.conclusion, ...pull.check.output };
  if (asJson) return console.log(JSON.stringify({ review, check, reply, requests, refused: github.refusals }, null, 2));
  console.log(
    `A pull request changes ${pull.files.length} file(s). The stand-in for GitHub sent the App a signed webhook.\n`,
  );
  console.log(`${renderReview(review)}\n${renderCheck(check)}`);
  console.log(`Reply to "/pyspark-lint explain"\n${renderMarkdown(reply)}\n`);
  console.log(
    [`The review took ${requests} requests. Refused: ${github.refusals.length}.`, ...github.refusals].join("\n"),
  );
}

const scratch = mkdtempSync(join(tmpdir(), "pyspark-lint-demo-"));
const github = await StandIn.start();
try {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { repo: text, base: text, head: text, json: { type: "boolean" } } });
  await demonstrate(github, chooseChange(values, scratch), values.json);
  process.exitCode = github.refusals.length > 0 ? 1 : 0;
} catch (error) {
  console.error([error.message, ...github.refusals].join("\n"));
  process.exit(2);
} finally {
  github.stop();
  rmSync(scratch, { recursive: true, force: true });
}
