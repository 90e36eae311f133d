/** Prints the word lists, for proof.py to check against real Spark. */
import { DATA_TYPES, JOIN_TYPES, SAVE_MODES, STARTUP_SETTINGS } from "./vocabulary.js";

process.stdout.write(
  JSON.stringify({
    joins: [...JOIN_TYPES.accepted],
    modes: [...SAVE_MODES.accepted],
    types: DATA_TYPES.meant,
    settings: [...STARTUP_SETTINGS],
  }),
);
