// Starts `check`, or one of its workers, from bytecode that the build has made, which spares each thread the compiling.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/check.js");
// V8 refuses the bytecode of another version, but not that of another processor. Without any, it compiles as usual.
const BYTECODE = join(__dirname, `../dist/check.${process.version}-${process.platform}-${process.arch}.bytecode`);

function compile() {
  const cachedData = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  return new Script(readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
}

function start() {
  compile().runInThisContext()(require, pathToFileURL(BUNDLE).href);
}

module.exports = { BYTECODE, compile, start };
if (require.main === module) start();
