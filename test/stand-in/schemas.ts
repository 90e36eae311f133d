// GitHub's published schemas: the OpenAPI description for REST, and the GraphQL schema.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";

const require = createRequire(import.meta.url);
// Through `require`, so that a bundler cannot bring in a second copy.
export const graphql = require("graphql");
const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const beside = (name: string, file: string) =>
  require.resolve
    .paths(name)
    .map((folder) => `${folder}/${name}/${file}`)
    .find((path) => existsSync(path));

const openApi = readJson(beside("@octokit/openapi", "generated/api.github.com.json"));
export const graphqlSchema = graphql.buildClientSchema(readJson(beside("@octokit/graphql-schema", "schema.json")), {
  assumeValid: true,
});

const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false });
const coercing = new Ajv({ strict: false, validateFormats: false, validateSchema: false, coerceTypes: true });
const resolved = (item) =>
  item.$ref
    ? item.$ref
        .split("/")
        .slice(1)
        .reduce((node, key) => node[key], openApi)
    : item;

/** Finds an operation in the description and gives its route and a check of a request against it. */
export function operation(id: string) {
  for (const [path, methods] of Object.entries(openApi.paths)) {
    for (const [method, spec] of Object.entries(methods)) {
      if (spec.operationId !== id) continue;
      const parameters = (spec.parameters ?? []).map(resolved);
      const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, resolved(schema)]));
      const checkParameters = coercing.compile({ type: "object", properties, additionalProperties: false });
      const body = spec.requestBody?.content["application/json"].schema;
      // The description lets unknown keys through, and GitHub ignores them, which would hide a misspelt one.
      const known = Object.keys(body?.properties ?? {});
      const checkBody = body && ajv.compile({ ...body, components: openApi.components });
      return {
        method: method.toUpperCase(),
        pattern: new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
        problem(params, sent) {
          if (!checkParameters(params)) return coercing.errorsText(checkParameters.errors);
          if (!checkBody || (sent === undefined && !spec.requestBody.required)) return undefined;
          const unknown = Object.keys(sent ?? {}).find((key) => !known.includes(key));
          return checkBody(sent) ? unknown && `unknown key ${unknown}` : ajv.errorsText(checkBody.errors);
        },
      };
    }
  }
  throw new Error(`GitHub has no operation ${id}`);
}
