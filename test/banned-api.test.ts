import rules from "virtual:rules";
import { expect, test } from "vitest";
import { parseConfig } from "../src/config/parse.js";

const listing = (name: string) => () =>
  parseConfig("lint.yml", `rules: { banned-api: { apis: { ${name}: Do not. } } }`, rules);

test.each([
  ["DataFrame.chekpoint", "DataFrame.checkpoint"],
  ["Dataframe.collect", "DataFrame.collect"],
  ["DataFrme.collect", "DataFrame.collect"],
  ["F.rand", "functions.rand"],
  ["pyspark.sql.functions.curent_date", "functions.current_date"],
  ["toPandas", "DataFrame.toPandas"],
])("banning %s is a config error that offers %s", (name, offered) => {
  expect(listing(name)).toThrow(`"${name}" is no PySpark API or dotted library name. Did you mean "${offered}"?`);
});

test.each(["DataFrame.where", "pyspark.sql.DataFrame.rdd", "pyspark.pandas", "PIL.Image.open", "time.sleep"])(
  "%s can be banned",
  (name) => expect(listing(name)()?.rules["banned-api"].options).toEqual({ apis: { [name]: "Do not." } }),
);
