/** Drives one Python process, and so one JVM, through a list of tasks. They speak in lines of JSON. */
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "../../scripts/rule-modules.js";
import { answer } from "./engine-requests.js";

export interface Task {
  name: string;
  /** Its proof.py or *_check.py. */
  file: string;
  rule?: { id: string; isBug: boolean; fix?: string; bad: string[]; good: string[] };
}

export interface Outcome {
  error?: string;
  /** Markdown, one entry for each thing that Spark did. */
  observations: string[];
  notShown: string[];
  seconds: number;
}

const SILENCE_LIMIT_MS = 600_000;
const LOG_TAIL = 4000;

/** Every task gets an outcome, even if the process dies. */
export async function runTasks(
  python: string,
  version: string,
  tasks: Task[],
  onOutcome: (task: Task, outcome: Outcome) => void,
): Promise<void> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "pyspark-lint-")));
  const cwd = join(scratch, "work");
  mkdirSync(cwd);
  // SPARK_HOME, SPARK_REMOTE and the like would point the run at another Spark.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PY)?SPARK_|^(HADOOP|YARN)_/.test(name));
  const child = spawn(python, ["-B", "-m", "harness.worker", scratch], {
    cwd,
    env: {
      ...Object.fromEntries(inherited),
      NODE: process.execPath,
      PYTHONPATH: join(ROOT, "test", "spark"),
      PYTHONHASHSEED: "0",
      PYSPARK_PYTHON: python,
      SPARK_LOCAL_IP: "127.0.0.1",
      TZ: "UTC",
    },
  });
  const closed = new Promise((resolve) => child.on("close", resolve));
  let log = "";
  const keep = (text: unknown) => (log = (log + String(text)).slice(-LOG_TAIL));
  child.stderr.on("data", keep);
  child.stdin.on("error", keep);
  const watchdog = setTimeout(() => {
    keep(`\nNo answer in ${SILENCE_LIMIT_MS / 1000} s.`);
    child.kill();
  }, SILENCE_LIMIT_MS);
  const send = (message: unknown) => child.stdin.write(`${JSON.stringify(message)}\n`);
  const waiting = [...tasks];

  send(waiting[0]);
  for await (const line of createInterface({ input: child.stdout })) {
    watchdog.refresh();
    const message = JSON.parse(line);
    if (message.ask) {
      try {
        send({ value: answer(message, version) });
      } catch (error) {
        send({ error: String(error) });
      }
      continue;
    }
    onOutcome(waiting.shift(), message);
    if (waiting.length > 0) send(waiting[0]);
    else child.stdin.end();
  }
  await closed;
  clearTimeout(watchdog);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  for (const [index, task] of waiting.entries()) {
    const error = index === 0 ? `Spark stopped. Its last output:\n${log}` : "Not run, as Spark had stopped.";
    onOutcome(task, { error, observations: [], notShown: [], seconds: 0 });
  }
}
