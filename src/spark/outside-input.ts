/** Text that comes from whoever runs the job, and so can hold anything. */
import type * as ast from "../python/ast.js";
import { lastName } from "../python/walk.js";
import { words } from "../shared/collections.js";
import { stringOf } from "./constants.js";
import type { SparkModel } from "./model.js";

const SOURCES = new Map([
  ["sys.argv", "the command line"],
  ["builtins.input", "`input()`"],
  ["awsglue.utils.getResolvedOptions", "the job's arguments"],
  ["flask.request", "the web request"],
]);
const KEEPS_TEXT = words("get strip lstrip rstrip lower upper split");

/** Where a value came from, as a phrase, when it is outside text that nothing has converted or escaped. */
export function outsideSourceOf(model: SparkModel, node: ast.Expression, depth = 0): string | undefined {
  const value = model.resolve(node);
  const source = SOURCES.get(
    /^flask\.request\b/.exec(model.externalName(value) ?? "")?.[0] ?? model.externalName(value) ?? "",
  );
  if (source !== undefined || depth > 10) return source;
  if (value.kind === "Subscript") return outsideSourceOf(model, value.object, depth + 1);
  if (value.kind === "Attribute") return isFreeTextArgument(model, value) ? "the command line" : undefined;
  if (value.kind !== "Call") return undefined;
  const { callee } = value;
  if (model.externalName(callee) === "builtins.str" && value.args[0])
    return outsideSourceOf(model, value.args[0], depth + 1);
  if (callee.kind !== "Attribute" || !KEEPS_TEXT.has(callee.name.text))
    return SOURCES.get(model.externalName(callee) ?? "");
  const isWidgets = callee.object.kind === "Attribute" && callee.object.name.text === "widgets";
  if (!isWidgets) return outsideSourceOf(model, callee.object, depth + 1);
  return offersChoices(model, stringOf(model, value.args[0])) ? undefined : "a notebook widget";
}

/** Whether this file declares the widget as a list to pick from. */
function offersChoices(model: SparkModel, widget: string | undefined): boolean {
  return model.file
    .nodesOf("Call")
    .some(
      (call) => ["dropdown", "multiselect"].includes(lastName(call) ?? "") && stringOf(model, call.args[0]) === widget,
    );
}

/** `arguments.name`, from `parse_args()`, where this file declares it with no `type`, `choices` or `action`. */
function isFreeTextArgument(model: SparkModel, { object, name }: ast.Attribute): boolean {
  const parsed = model.resolve(object);
  if (parsed.kind !== "Call" || lastName(parsed) !== "parse_args") return false;
  const declaration = model.file
    .nodesOf("Call")
    .find(
      (call) =>
        lastName(call) === "add_argument" &&
        call.args.some(
          (flag) => flag.kind === "Str" && flag.value.replace(/^-+/, "").replaceAll("-", "_") === name.text,
        ),
    );
  const restricts = ({ name: keyword, value }: ast.Keyword): boolean =>
    keyword?.text === "type"
      ? model.externalName(value) !== "builtins.str"
      : ["choices", "action"].includes(keyword?.text ?? "");
  return declaration !== undefined && !declaration.keywords.some(restricts);
}
