/** The typed syntax tree. Offsets count UTF-16 units of `Source.code`; ends are exclusive. */

export interface Span {
  start: number;
  end: number;
}

interface Base<Kind extends string> extends Span {
  kind: Kind;
  parent?: Node;
  /** Its place in the file's list of nodes. */
  serial?: number;
  /** The node with its enclosing parentheses, when it has some of its own. */
  parentheses?: Span;
}

export interface Identifier extends Span {
  text: string;
}

export interface Name extends Base<"Name"> {
  id: string;
}
export interface Attribute extends Base<"Attribute"> {
  object: Expression;
  name: Identifier;
}
export interface Subscript extends Base<"Subscript"> {
  object: Expression;
  index: Expression;
}
export interface Slice extends Base<"Slice"> {
  parts: Expression[];
}
export interface Call extends Base<"Call"> {
  callee: Expression;
  /** Positional arguments, `*starred` ones included. */
  args: Expression[];
  keywords: Keyword[];
  /** From the opening to the closing parenthesis. */
  argumentList: Span;
  /** For a call that a method is called on: the last call of that chain. */
  chainEnd?: Call;
}
export interface Keyword extends Base<"Keyword"> {
  /** Absent for `**mapping`. */
  name?: Identifier;
  value: Expression;
}
export interface Starred extends Base<"Starred"> {
  value: Expression;
}
export interface BinOp extends Base<"BinOp"> {
  left: Expression;
  operator: Identifier;
  right: Expression;
}
/** `and` or `or`. */
export interface BoolOp extends Base<"BoolOp"> {
  left: Expression;
  operator: Identifier;
  right: Expression;
}
/** `not`, `~`, `-` or `+`. */
export interface UnaryOp extends Base<"UnaryOp"> {
  operator: Identifier;
  operand: Expression;
}
export interface Compare extends Base<"Compare"> {
  operands: Expression[];
  operators: Identifier[];
}
export interface IfExp extends Base<"IfExp"> {
  body: Expression;
  test: Expression;
  orElse: Expression;
}
export interface Lambda extends Base<"Lambda"> {
  parameters: Parameter[];
  body: Expression;
}
export interface NamedExpr extends Base<"NamedExpr"> {
  target: Name;
  value: Expression;
}
export interface Await extends Base<"Await"> {
  value: Expression;
}
export interface Yield extends Base<"Yield"> {
  value?: Expression;
  delegates: boolean;
}
export interface Sequence<Kind extends string = "List" | "Tuple" | "Set"> extends Base<Kind> {
  items: Expression[];
}
export interface Dict extends Base<"Dict"> {
  /** An entry with no key is `**mapping`. */
  entries: { key?: Expression; value: Expression }[];
}
export interface Comprehension extends Base<"Comprehension"> {
  produces: "list" | "set" | "dict" | "generator";
  key?: Expression;
  element: Expression;
  clauses: { target: Expression; iterable: Expression; conditions: Expression[] }[];
}
/** A string or bytes literal with no interpolation. Adjacent literals are one node. */
export interface Str extends Base<"Str"> {
  value: string;
  isBytes: boolean;
}
export interface FString extends Base<"FString"> {
  parts: (string | { value: Expression; formatted: boolean })[];
}
export interface Num extends Base<"Num"> {
  value: number;
  isInteger: boolean;
}
export interface Bool extends Base<"Bool"> {
  value: boolean;
}
/** An expression that no analysis looks into, such as `...`. */
export type Opaque = Base<"Opaque">;

export type Expression =
  | Name
  | Attribute
  | Subscript
  | Slice
  | Call
  | Starred
  | BinOp
  | BoolOp
  | UnaryOp
  | Compare
  | IfExp
  | Lambda
  | NamedExpr
  | Await
  | Yield
  | Sequence<"List">
  | Sequence<"Tuple">
  | Sequence<"Set">
  | Dict
  | Comprehension
  | Str
  | FString
  | Num
  | Bool
  | Base<"None">
  | Opaque;

export interface Parameter extends Base<"Parameter"> {
  name: Identifier;
  style: "positional" | "keyword-only" | "*" | "**";
  annotation?: Expression;
  default?: Expression;
}
/** Its span starts at `def`, after the decorators. */
export interface FunctionDef extends Base<"FunctionDef"> {
  name: Identifier;
  decorators: Expression[];
  parameters: Parameter[];
  returns?: Expression;
  body: Statement[];
  /** Its own `return`s and `yield`s, in source order: not those of a function inside it. */
  exits: { returns: Return[]; yields: Yield[] };
}
export interface ClassDef extends Base<"ClassDef"> {
  name: Identifier;
  decorators: Expression[];
  bases: Expression[];
  body: Statement[];
}
/** `a = b = value`, `a: T = value`, `a: T` or `type A = value`. */
export interface Assign extends Base<"Assign"> {
  targets: Expression[];
  annotation?: Expression;
  value?: Expression;
}
export interface AugAssign extends Base<"AugAssign"> {
  target: Expression;
  /** Without its `=`. */
  operator: Identifier;
  value: Expression;
}
export interface ExprStatement extends Base<"ExprStatement"> {
  value: Expression;
}
export interface Return extends Base<"Return"> {
  value?: Expression;
}
/** A keyword followed by expressions. `Print` is Python 2's statement. */
export interface KeywordStatement<Kind extends string> extends Base<Kind> {
  values: Expression[];
}
/** An `elif` is an `If` alone in `orElse`. */
export interface If extends Base<"If"> {
  test: Expression;
  body: Statement[];
  orElse: Statement[];
}
export interface While extends Base<"While"> {
  test: Expression;
  body: Statement[];
  orElse: Statement[];
}
export interface For extends Base<"For"> {
  target: Expression;
  iterable: Expression;
  body: Statement[];
  orElse: Statement[];
}
export interface With extends Base<"With"> {
  items: { context: Expression; target?: Expression }[];
  body: Statement[];
}
export interface Try extends Base<"Try"> {
  body: Statement[];
  handlers: Handler[];
  orElse: Statement[];
  finalBody: Statement[];
}
export interface Handler extends Base<"Handler"> {
  type?: Expression;
  target?: Expression;
  body: Statement[];
}
export interface Match extends Base<"Match"> {
  subject: Expression;
  cases: { captures: Name[]; guard?: Expression; body: Statement[] }[];
}
export interface ImportedName extends Base<"ImportedName"> {
  /** Dotted in an `Import`; `*` for a star import. */
  name: Identifier;
  alias?: Identifier;
}
export interface Import extends Base<"Import"> {
  names: ImportedName[];
}
export interface ImportFrom extends Base<"ImportFrom"> {
  /** With its leading dots, when relative. */
  module: Identifier;
  names: ImportedName[];
}
export interface Global extends Base<"Global"> {
  names: string[];
  isNonlocal: boolean;
}

export type Statement =
  | FunctionDef
  | ClassDef
  | Assign
  | AugAssign
  | ExprStatement
  | Return
  | KeywordStatement<"Raise">
  | KeywordStatement<"Assert">
  | KeywordStatement<"Delete">
  | KeywordStatement<"Print">
  | If
  | While
  | For
  | With
  | Try
  | Match
  | Import
  | ImportFrom
  | Global
  | Base<"Pass">
  | Base<"Break">
  | Base<"Continue">;

export interface Module extends Base<"Module"> {
  body: Statement[];
}

export type Node = Module | Statement | Expression | Keyword | Parameter | Handler | ImportedName;
export type NodeKind = Node["kind"];
export type NodeOf<Kind extends NodeKind> = Extract<Node, { kind: Kind }>;
