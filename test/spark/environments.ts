/** Makes and reuses one virtual environment for each pinned Spark release. */
import { execFile, spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

export const VERSIONS = ["3.5.10", "4.3.0"];

export class SetupError extends Error {}

const run = promisify(execFile);

const IS_COMPLETE = `
import sys
from importlib.metadata import version
for name in ("pyarrow", "grpcio", "grpcio-status", "setuptools"):
    version(name)
sys.exit(version("pyspark") != sys.argv[1] or int(version("pandas").split(".")[0]) >= 3)
`;

export function requireJava(): void {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const { stderr } = spawnSync(java, ["-version"], { encoding: "utf8" });
  if (Number(/version "(\d+)/.exec(stderr ?? "")?.[1]) >= 17) return;
  throw new SetupError(`Spark needs Java 17, and \`${java}\` is missing or older. Install it, or set JAVA_HOME.`);
}

function basePython(): string {
  const python = process.env.PYTHON ?? "python3";
  if (spawnSync(python, ["-c", "import sys; sys.exit(sys.version_info < (3, 10))"]).status === 0) return python;
  throw new SetupError(
    `Spark needs Python 3.10 or later, and \`${python}\` is missing or older. Install it, or set PYTHON.`,
  );
}

/** The interpreter of that release's environment, which is built first if it is missing or incomplete. */
export async function pythonWithSpark(version: string): Promise<string> {
  const folder = join(homedir(), ".cache", "pyspark-lint", `spark-${version}`);
  const python = join(folder, "bin", "python");
  if (spawnSync(python, ["-c", IS_COMPLETE, version]).status === 0) return python;
  const base = basePython();
  console.log(`Installing PySpark ${version} in ${folder}`);
  try {
    await run(base, ["-m", "venv", "--clear", folder]);
    await run(python, ["-m", "pip", "install", "--quiet", `pyspark[connect]==${version}`, "pandas<3", "setuptools"]);
  } catch (error) {
    throw new SetupError(`Could not install PySpark ${version}: ${(error as Error).message}`);
  }
  return python;
}
