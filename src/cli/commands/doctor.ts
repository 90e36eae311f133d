import { diagnose } from "../../app/doctor.js";
import { loadDotEnv } from "../../app/environment.js";
import { printable } from "../../shared/text.js";
import { colours } from "../colours.js";

export async function doctor(): Promise<number> {
  loadDotEnv();
  const diagnoses = await diagnose(process.env);
  for (const { isWell, text } of diagnoses)
    console.log(`${isWell ? colours.green("ok  ") : colours.red("mend")}  ${printable(text)}`);
  return diagnoses.every(({ isWell }) => isWell) ? 0 : 1;
}
