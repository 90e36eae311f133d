import { fetchRule } from "../fetch-rule.js";

export default fetchRule("to-pandas", "toPandas", {
  remedy: "Keep the work in Spark, or aggregate or `limit` first.",
  alternative: "Write the pandas logic in PySpark.",
});
