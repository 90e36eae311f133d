import { hasUnpacking } from "../python/arguments.js";
import type * as ast from "../python/ast.js";
import { memoize, memoizeText } from "../shared/collections.js";
import { interned } from "../shared/text.js";
import { ALIASES, type ApiEntry, type ApiName, type ApiParameter, parseParameter } from "./api.js";

export interface Argument {
  value: ast.Expression;
  /** Set when it is passed by keyword. */
  keyword?: ast.Keyword;
  parameter?: ApiParameter;
}

const namesOn = memoizeText((spelledOwner) =>
  memoizeText((spelledName) => {
    const spelledApi = `${spelledOwner}.${spelledName}`;
    const api = ALIASES.get(spelledApi) ?? spelledApi;
    const [owner = spelledOwner, name = spelledName] = api.split(".");
    return {
      spelledApi,
      api: interned(api),
      owner: interned(owner),
      name: interned(name),
      wildcard: interned(`${owner}.*`),
    };
  }),
);

const NO_ENTRY: ApiEntry = {};

const signatureOf = memoize(({ params = [], oldParams = [] }: ApiEntry) => {
  const parameters = params.map(parseParameter);
  const formerNames = oldParams.map((text) => parseParameter(text).name);
  return { parameters, formerNames, variadic: parameters.findIndex(({ stars }) => stars === "*") };
});

/** A call of PySpark's API, or of a framework's, with its arguments matched to their parameters. */
export class SparkCall {
  /** `DataFrame.filter`, `functions.col`: a second spelling such as `where` appears under the first. */
  readonly api: string;
  /** The two halves of `api`. */
  readonly owner: string;
  readonly name: string;
  /** `api` as the code spells it. */
  readonly spelledApi: string;
  /** `DataFrame.*`. */
  readonly wildcard: string;
  private matched: Argument[] | undefined = undefined;

  constructor(
    readonly node: ast.Call,
    owner: string,
    name: string,
    readonly entry: ApiEntry | undefined,
    /** The object that a method is called on; for `DataFrame.union(a, b)`, the class. */
    readonly receiver: ast.Expression | undefined,
  ) {
    const names = namesOn(owner)(name);
    this.spelledApi = names.spelledApi;
    this.api = names.api;
    this.owner = names.owner;
    this.name = names.name;
    this.wildcard = names.wildcard;
  }

  is(...apis: ApiName[]): boolean {
    for (let i = 0; i < apis.length; i++) if (apis[i] === this.api || apis[i] === this.wildcard) return true;
    return false;
  }

  /** Where to report: the method's or function's name. */
  get nameSpan(): ast.Span {
    return this.node.callee.kind === "Attribute" ? this.node.callee.name : this.node.callee;
  }

  /** With `*args` or `**kwargs` in the call, an argument that is not found may still be there. */
  get hasUnpacking(): boolean {
    return hasUnpacking(this.node);
  }

  get arguments(): Argument[] {
    return (this.matched ??= this.match());
  }

  /** The argument for a parameter, by position or by keyword. */
  argument(name: string): Argument | undefined {
    const all = this.arguments;
    for (let i = 0; i < all.length; i++) {
      const { parameter, keyword } = all[i] as Argument;
      if (keyword?.name?.text === name || (parameter?.name === name && (!keyword || parameter.stars === "")))
        return all[i];
    }
    return undefined;
  }

  /** The value of that argument. */
  value(name: string): ast.Expression | undefined {
    return this.argument(name)?.value;
  }

  /** The positional arguments, with a literal list, `*list` or tuple spread out, as `select` and its kin take them. */
  get items(): ast.Expression[] {
    return this.node.args.flatMap((argument) => {
      const inner = argument.kind === "Starred" ? argument.value : argument;
      return inner.kind === "List" || inner.kind === "Tuple" || inner.kind === "Set" ? inner.items : [argument];
    });
  }

  private match(): Argument[] {
    const { parameters, formerNames, variadic } = signatureOf(this.entry ?? NO_ENTRY);
    const { args } = this.node;
    const positional: Argument[] = [];
    let isShifted = false;
    for (let i = 0; i < args.length; i++) {
      const value = args[i] as ast.Expression;
      isShifted ||= value.kind === "Starred";
      const parameter = variadic >= 0 && i >= variadic ? parameters[variadic] : isShifted ? undefined : parameters[i];
      positional.push({ value, keyword: undefined, parameter: parameter?.stars === "**" ? undefined : parameter });
    }
    if (this.node.keywords.length === 0) return positional;
    const byKeyword = this.node.keywords.map((keyword): Argument => {
      const name = keyword.name?.text ?? "";
      return {
        value: keyword.value,
        keyword,
        parameter: parameters.find((parameter) => parameter.name === name) ?? parameters[formerNames.indexOf(name)],
      };
    });
    return [...positional, ...byKeyword];
  }
}
