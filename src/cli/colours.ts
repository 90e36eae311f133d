import picocolors from "picocolors";

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;

/** The library would also colour piped output wherever `CI` is set. */
export const colours = picocolors.createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true && TERM !== "dumb"),
);
