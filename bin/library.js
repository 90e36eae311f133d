import { ensureBuilt } from "./built.js";

await ensureBuilt();
export const { lint } = await import("../dist/index.js");
