import { execFileSync } from "node:child_process";

// The command line, the server and their workers are tested as built.
export default function build() {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
}
