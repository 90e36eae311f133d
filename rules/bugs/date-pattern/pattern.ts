/** Finds the slips in a Spark date pattern, and the pattern that was meant. */

export interface Diagnosis {
  /** What is wrong with the first slip, as a sentence with no full stop. */
  problem: string;
  corrected?: string;
  /** The pattern is valid, and could be meant. */
  isDoubtful?: boolean;
}

const STRFTIME = new Map(
  "Y=yyyy y=yy m=MM d=dd H=HH I=hh M=mm S=ss f=SSSSSS p=a b=MMM B=MMMM a=EEE A=EEEE j=DDD z=Z Z=z F=yyyy-MM-dd T=HH:mm:ss"
    .split(" ")
    .map((pair) => pair.split("=") as [string, string]),
);

/** `isLegacy`: the session may use Spark 2's parser, which has week-based fields. */
export function diagnose(pattern: string, isLegacy: boolean): Diagnosis | undefined {
  if (pattern.length > 200) return undefined;
  if (/%-?[A-Za-z]/.test(pattern.replace(/'[^']*'/g, ""))) return fromStrftime(pattern);
  const tokens = pattern.match(/'[^']*'?|([A-Za-z])\1*|[^A-Za-z']+/g) ?? [];
  const fields = tokens.flatMap((text, index) => (/^[A-Za-z]/.test(text) ? [{ text, index }] : []));
  const has = (letters: RegExp): boolean => fields.some(({ text }) => letters.test(text));
  const unknown = fields.find(({ text }) => /^[ABCIJNPRUbfijlnoprt]/.test(text));
  if (unknown) return { problem: `\`${unknown.text}\` is not a letter of Spark's date patterns, so the query fails` };
  if (has(/[wWu]/)) {
    const problem = "Week-based fields raise an error since Spark 3.0. Use `weekofyear` or `dayofweek`";
    return isLegacy ? undefined : { problem, isDoubtful: true };
  }

  const slips: Diagnosis[] = [];
  for (const [position, field] of fields.entries()) {
    const [before = "", after = ""] = [fields[position - 1]?.text, fields[position + 1]?.text];
    const { text, index } = field;
    const correct = (replacement: string, problem: string, isDoubtful = false): void => {
      tokens[index] = field.text = replacement;
      slips.push({ problem, isDoubtful });
    };
    const followsHour = /^[Hhk]/.test(before) && [before, ":"].includes(tokens[index - 1] ?? "");
    const followsFixedHour = /\d:'?$/.test(tokens[index - 1] ?? "");
    if (text === "T") correct("'T'", "`T` needs quotes in a date pattern, so the query fails");
    else if (text.startsWith("Y") && isLegacy)
      correct(
        text.toLowerCase(),
        `\`${text}\` is the week-based year, which differs from the year around 1 January`,
        !has(/[Md]/),
      );
    else if (text.startsWith("Y"))
      correct(text.toLowerCase(), `\`${text}\` is the week-based year, which raises an error since Spark 3.0`);
    else if (
      text.startsWith("m") &&
      !followsFixedHour &&
      /[yYdD]/.test(before + after) &&
      !/[HhKks]/.test(before) &&
      !/^[sS]/.test(after)
    )
      correct(text.toUpperCase(), `\`${text}\` is the minute, not the month`);
    else if (text === "MM" && followsHour && (tokens[index - 1] === ":" || !/^[dDy]/.test(after)))
      correct("mm", "`MM` is the month, not the minute");
    else if (/^DD?$/.test(text) && /[MmL]/.test(before + after))
      correct(text.toLowerCase(), `\`${text}\` is the day of the year, not of the month`);
    else if (text === "SS" && before === "mm" && !has(/s/))
      correct("ss", "`SS` is a fraction of a second, not the seconds");
    else if (/^hh?$/.test(text) && !has(/a/))
      correct(
        text.toUpperCase(),
        `\`${text}\` is the 12-hour clock, and the pattern has no \`a\` for AM or PM`,
        !has(/[dD]/),
      );
  }
  const worst = slips.find(({ isDoubtful }) => !isDoubtful) ?? slips[0];
  return worst && { ...worst, corrected: tokens.join("") };
}

function fromStrftime(pattern: string): Diagnosis {
  const parts = (pattern.match(/%-?[A-Za-z]|[^]/g) ?? []).map((part) => {
    if (part.length === 1) return /[TZ]/.test(part) ? `'${part}'` : /[A-Za-z']/.test(part) ? undefined : part;
    const field = STRFTIME.get(part.slice(-1));
    return part.includes("-") ? field?.charAt(0) : field;
  });
  return {
    problem: "Spark does not read Python's `%` codes in a date pattern",
    corrected: parts.includes(undefined) ? undefined : parts.join(""),
  };
}
