/** Reads the PySpark version that a project pins. */
import { textOrEmpty } from "../python/encoding.js";
import { compareVersions } from "../shared/text.js";

/** In order of precedence: a lock file knows the exact release. */
export const REQUIREMENT_PATHS = [
  "uv.lock",
  "poetry.lock",
  "pyproject.toml",
  "requirements.txt",
  "requirements-dev.txt",
  "requirements_dev.txt",
  "dev-requirements.txt",
  "requirements/base.txt",
  "requirements/requirements.txt",
  "requirements/dev.txt",
  "setup.cfg",
  "setup.py",
  "Pipfile",
  "environment.yml",
];

const LOCKED = /^name = "pyspark"\r?\nversion = "(\d+\.\d+)/gm;
/** An operator must follow the name, or a description such as "jobs from PySpark 2.4" would count as a pin. */
const REQUIRED =
  /(?<![\w.-])pyspark(?:-client|-connect)?(?:\[[^\]\n]{0,200}\])?["']? ?(?=\(? ?[=<>~^!])(?:= ?(?:\{[^}\n]{0,200}?version ?= ?)?["']|\()?((?: ?,? ?[=<>~^!]* ?\d[\w.*]*)+)/gi;

function specifiersIn(path: string, text: string): string[] {
  const plain = text.replace(/#.*/g, "").replace(/[ \t]+/g, " ");
  // Conda alone takes a version with no operator.
  const requirements = path === "environment.yml" ? plain.replace(/- pyspark (?=\d)/g, "$&=") : plain;
  return Array.from(requirements.matchAll(REQUIRED), (match) => match[1] ?? "");
}

export function pinnedSparkVersion(
  read: (path: string) => Uint8Array | undefined,
): { version: string; path: string } | undefined {
  for (const path of REQUIREMENT_PATHS) {
    const text = textOrEmpty(read(path));
    const versions = path.endsWith(".lock")
      ? Array.from(text.matchAll(LOCKED), (match) => match[1])
      : specifiersIn(path, text).map(versionOf);
    const [version, another] = new Set(versions.filter((found) => found !== undefined));
    if (version && !another) return { version, path };
  }
  return undefined;
}

/** Only a specifier that allows one minor release pins it: `>=3.1` would make newer APIs look unavailable. */
function versionOf(specifier: string): string | undefined {
  const clauses = Array.from(
    specifier.matchAll(/([=<>~^!]*)\s*(\d+)(?:\.(\d+))?(\.[\w*]+)?/g),
    ([, operator = "", major = "", minor, patch]) => ({ operator, major, minor, patch }),
  );
  const exact = clauses.find(
    ({ operator, minor, patch }) => minor && (/^(?:=*|~)$/.test(operator) || (operator === "~=" && patch)),
  );
  if (exact) return `${exact.major}.${exact.minor}`;
  const lower = clauses.find(({ operator }) => [">=", ">", "~=", "^"].includes(operator));
  if (!lower) return undefined;
  const floor = `${lower.major}.${lower.minor ?? 0}`;
  const upper = clauses.find(({ operator }) => operator.startsWith("<"));
  // `<3.5.2` and `<=3.5` allow some of 3.5.
  const allowsUpper = upper?.operator === "<=" || /[1-9]/.test(upper?.patch ?? "");
  const ceiling = upper
    ? `${upper.major}.${Number(upper.minor ?? 0) + Number(allowsUpper)}`
    : /[~^]/.test(lower.operator)
      ? `${Number(lower.major) + 1}.0`
      : undefined;
  // 3.5 is the last of its line.
  const next = floor === "3.5" ? "4.0" : `${lower.major}.${Number(lower.minor ?? 0) + 1}`;
  return ceiling && compareVersions(ceiling, next) <= 0 ? floor : undefined;
}
