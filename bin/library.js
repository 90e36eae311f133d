import { importBuilt } from "./built.js";

export const { lint } = await importBuilt("index");
