import { fetchRule } from "../fetch-rule.js";

export default fetchRule("driver-collect", "collect", {
  remedy: "Keep the work in Spark, or bound it with `limit` first.",
  alternative: "Keep the work lazy: join the rows in instead.",
});
