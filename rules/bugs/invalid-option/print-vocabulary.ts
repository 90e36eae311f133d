/** Prints the word lists, for proof.py to check against real Spark. */
import {
  DATA_TYPES,
  DATE_UNITS,
  INCOMPLETE_TYPES,
  JOIN_TYPES,
  SAVE_MODES,
  STARTUP_SETTINGS,
  TIME_UNITS,
} from "./vocabulary.js";

process.stdout.write(
  JSON.stringify({
    joins: [...JOIN_TYPES.accepted],
    modes: [...SAVE_MODES.accepted],
    types: DATA_TYPES.meant,
    incomplete: [...INCOMPLETE_TYPES.keys()],
    dateUnits: [...DATE_UNITS.accepted],
    timeUnits: [...TIME_UNITS.accepted],
    settings: [...STARTUP_SETTINGS],
  }),
);
