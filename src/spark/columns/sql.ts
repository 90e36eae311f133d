/** Reads the simple SQL of `selectExpr`, `F.expr` and `filter("...")`. Whatever it does not know is opaque. */
import type * as ast from "../../python/ast.js";
import { words } from "../../shared/collections.js";
import { nameParts } from "./names.js";
import { LITERAL, NULL, operation, type Term } from "./term.js";

const NAME = "(?:[A-Za-z_]\\w*|`(?:[^`]|``)+`)";
const TOKEN = new RegExp(
  `${NAME}(?:\\.${NAME})*(?:\\.\\*)?|\\d[\\w.]*|'(?:[^'\\\\]|\\\\.)*'|"(?:[^"\\\\]|\\\\.)*"|<=>|[<>!=]=|<>|--|/\\*|\\S`,
  "g",
);
const ONE_NAME = new RegExp(`^${NAME}$`);
const MAX_TOKENS = 300;
const KEYWORDS = words(`
  and or not is in like ilike rlike between as case when then else end select from distinct all interval over div
`);
/** Functions whose arguments are all expressions. Others take keywords, as in `datediff(day, a, b)`. */
const PLAIN_FUNCTIONS = words(`
  abs avg ceil coalesce concat concat_ws count floor greatest if ifnull least length lower max min month nullif nvl
  round size substr substring sum to_date to_timestamp trim upper year monotonically_increasing_id
`);
const COMPARISONS = new Map([
  ...["==", "!=", "<", "<=", ">", ">="].map((symbol) => [symbol, symbol] as const),
  ["=", "=="],
  ["<>", "!="],
  ["<=>", "eqNullSafe"],
]);
/** From the loosest binding to the tightest. */
const LOGIC = [new Map([["or", "|"]]), new Map([["and", "&"]])];
const ARITHMETIC = ["+-", "*/%"].map((symbols) => new Map([...symbols].map((symbol) => [symbol, symbol])));

/** `node` is the Python expression that holds the text. */
export function sqlTerm(text: string, node: ast.Expression): Term {
  const tokens: string[] = text.match(TOKEN) ?? [];
  if (tokens.includes("--") || tokens.includes("/*") || text.includes("${")) return { is: "opaque" };
  const last = tokens.at(-1) ?? "";
  const alias = tokens.at(-2)?.toLowerCase() === "as" && ONE_NAME.test(last) ? nameParts(last)?.[0] : undefined;
  const body = alias === undefined ? tokens : tokens.slice(0, -2);
  const value = (body.length <= MAX_TOKENS ? new Parser(body, node).whole() : undefined) ?? { is: "opaque" };
  return alias === undefined ? value : { is: "alias", name: alias, value };
}

/** The items of a query that starts with a plain `SELECT`. */
export function selectList(query: string, node: ast.Expression): Term[] | undefined {
  if (/--|\/\*|\|>|\b(?:using|natural)\b/i.test(query)) return undefined;
  const [first, ...tokens] = query.match(TOKEN) ?? [];
  if (first?.toLowerCase() !== "select") return undefined;
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(tokens[0]?.toLowerCase() === "distinct" ? 1 : 0)) {
    if (depth === 0 && token.toLowerCase() === "from") return items.map((item) => sqlTerm(item.join(" "), node));
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth === 0 && token === ",") items.push([]);
    else items.at(-1)?.push(token);
  }
  return undefined;
}

class Parser {
  private position = 0;
  private hasFailed = false;

  constructor(
    private readonly tokens: string[],
    private readonly node: ast.Expression,
  ) {}

  whole(): Term | undefined {
    const term = this.expression();
    return this.hasFailed || this.position < this.tokens.length ? undefined : term;
  }

  private expression(): Term {
    return this.binary(LOGIC, () => this.predicate());
  }

  private sum(): Term {
    return this.binary(ARITHMETIC, () => this.atom());
  }

  private binary([level, ...tighter]: Map<string, string>[], operand: () => Term): Term {
    if (!level) return operand();
    let left = this.binary(tighter, operand);
    for (let name = level.get(this.next); name; name = level.get(this.next)) {
      this.position++;
      left = operation(name, left, this.binary(tighter, operand));
    }
    return left;
  }

  private predicate(): Term {
    if (this.take("not")) return operation("~", this.predicate());
    const left = this.sum();
    const comparison = COMPARISONS.get(this.next);
    if (comparison && this.take(this.next)) return operation(comparison, left, this.sum());
    if (this.take("is")) {
      const name = this.take("not") ? "isNotNull" : "isNull";
      return this.closedBy("null", operation(name, left));
    }
    return this.take("not") ? operation("~", this.membership(left) ?? this.fail()) : (this.membership(left) ?? left);
  }

  private membership(left: Term): Term | undefined {
    if (this.take("in")) return this.take("(") ? operation("isin", left, ...this.list()) : this.fail();
    if (this.take("between")) return operation("between", left, this.closedBy("and", this.sum()), this.sum());
    const like = ["like", "ilike", "rlike"].find((word) => this.take(word));
    return like ? operation(like, left, this.sum()) : undefined;
  }

  private list(): Term[] {
    if (this.take(")")) return [];
    const items = [this.expression()];
    while (this.take(",")) items.push(this.expression());
    return this.take(")") ? items : [this.fail()];
  }

  private atom(): Term {
    const [word, token] = [this.next, this.tokens[this.position++] ?? ""];
    if (word === "(") return this.closedBy(")", this.expression());
    if (word === "-") return operation("-", this.atom());
    if (word === "*") return { is: "star", parts: [] };
    if (word === "null") return NULL;
    if (/^(?:\d|['"].|true$|false$)/s.test(word)) return LITERAL;
    if (!/^[a-z_`]/.test(word) || KEYWORDS.has(word)) return this.fail();
    if (this.take("(")) {
      if (word === "cast") return this.cast();
      return PLAIN_FUNCTIONS.has(word) ? operation(word, ...this.list()) : this.fail();
    }
    const isStar = token.endsWith(".*");
    const parts = nameParts(isStar ? token.slice(0, -2) : token);
    if (!parts) return this.fail();
    return isStar ? { is: "star", parts } : { is: "read", parts, node: this.node };
  }

  private cast(): Term {
    const value = this.closedBy("as", this.expression());
    this.position++;
    if (this.take("(") && this.list().some((size) => size !== LITERAL)) return this.fail();
    return this.closedBy(")", operation("cast", value));
  }

  private get next(): string {
    return this.tokens[this.position]?.toLowerCase() ?? "";
  }

  private take(word: string): boolean {
    const isNext = this.next === word;
    if (isNext) this.position++;
    return isNext;
  }

  private closedBy(word: string, term: Term): Term {
    return this.take(word) ? term : this.fail();
  }

  private fail(): Term {
    this.hasFailed = true;
    this.position = this.tokens.length;
    return { is: "opaque" };
  }
}
