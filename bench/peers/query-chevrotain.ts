// The language of examples/query in Chevrotain, building the same tree. It follows Chevrotain's advice for speed:
// embedded actions, one parser instance, a lexer whose optimisations are enforced, offsets only, cached alternatives.
import type { IOrAlt, IToken, TokenType } from "chevrotain" with { "resolution-mode": "import" };

type Node = Record<string, unknown>;

/** Chevrotain is an ES module, so it is loaded on demand. */
export async function chevrotainQueryParser(): Promise<(text: string) => Node[]> {
  const { createToken, EmbeddedActionsParser, Lexer } = await import("chevrotain");

  const vocabulary: TokenType[] = [];
  const define = (config: Parameters<typeof createToken>[0]): TokenType => {
    vocabulary.push(createToken(config));
    return vocabulary.at(-1)!;
  };
  const Name = createToken({ name: "Name", pattern: /[A-Za-z_]\w*/ });
  const category = (name: string) => define({ name, pattern: Lexer.NA });
  const word = (text: string, ...categories: TokenType[]) =>
    define({ name: text.toUpperCase(), pattern: new RegExp(text), longer_alt: Name, categories });
  const sign = (name: string, pattern: string, ...categories: TokenType[]) => define({ name, pattern, categories });

  define({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED });
  define({ name: "Comment", pattern: /\/\/[^\n]*/, group: Lexer.SKIPPED });
  const [Comparison, Additive, Multiplicative] = [category("Comparison"), category("Additive"), category("Product")];
  const [Select, From, Where, Order, By] = [word("select"), word("from"), word("where"), word("order"), word("by")];
  const [Limit, Asc, Desc, As] = [word("limit"), word("asc"), word("desc"), word("as")];
  const [Or, And, Not] = [word("or"), word("and"), word("not")];
  const [True, False, Null] = [word("true"), word("false"), word("null")];
  word("in", Comparison);
  vocabulary.push(Name);
  const Float = define({ name: "Float", pattern: /\d+\.\d+(?:[eE][+-]?\d+)?/ });
  const Int = define({ name: "Int", pattern: /\d+/ });
  const Str = define({ name: "Str", pattern: /"(?:[^"\\]|\\.)*"/, line_breaks: false });
  ["==", "!=", "<=", ">=", "<", ">"].forEach((text, index) => sign(`Comparison${index}`, text, Comparison));
  ["*", "/", "%"].forEach((text, index) => sign(`Product${index}`, text, Multiplicative));
  sign("Plus", "+", Additive);
  const [Minus, Caret] = [sign("Minus", "-", Additive), sign("Caret", "^")];
  const [Comma, Semicolon] = [sign("Comma", ","), sign("Semicolon", ";")];
  const [LParen, RParen] = [sign("LParen", "("), sign("RParen", ")")];
  const [LBracket, RBracket] = [sign("LBracket", "["), sign("RBracket", "]")];

  const binary = (left: Node, at: IToken, right: Node): Node => ({
    kind: "binary",
    operator: at.image,
    left,
    right,
    at,
  });
  const unary = (at: IToken, operand: Node): Node => ({ kind: "unary", operator: at.image, at, operand });
  const value = (value: unknown): Node => ({ kind: "value", value });
  const unquote = ({ image }: IToken): unknown => (image.includes("\\") ? JSON.parse(image) : image.slice(1, -1));

  class QueryParser extends EmbeddedActionsParser {
    private primaries: IOrAlt<Node>[] | undefined = undefined;
    private negations: IOrAlt<Node>[] | undefined = undefined;
    private nots: IOrAlt<Node>[] | undefined = undefined;

    constructor() {
      super(vocabulary);
      this.performSelfAnalysis();
    }

    queries = this.RULE("queries", () => {
      const queries: Node[] = [];
      this.MANY_SEP({ SEP: Semicolon, DEF: () => queries.push(this.SUBRULE(this.query)) });
      return queries;
    });

    query = this.RULE("query", () => {
      const columns: Node[] = [];
      const order: Node[] = [];
      this.CONSUME(Select);
      this.AT_LEAST_ONE_SEP({ SEP: Comma, DEF: () => columns.push(this.SUBRULE(this.column)) });
      this.CONSUME(From);
      const table = this.CONSUME(Name);
      const filter = this.OPTION(() => this.CONSUME(Where) && this.SUBRULE(this.disjunction));
      this.OPTION2(() => {
        this.CONSUME(Order);
        this.CONSUME(By);
        this.AT_LEAST_ONE_SEP2({ SEP: Comma, DEF: () => order.push(this.SUBRULE(this.sortKey)) });
      });
      const limit = this.OPTION3(() => this.CONSUME(Limit) && Number(this.CONSUME(Int).image));
      return { columns, table: { name: table.image, at: table }, filter, order, limit };
    });

    column = this.RULE("column", () => ({
      value: this.SUBRULE(this.disjunction),
      alias: this.OPTION(() => this.CONSUME(As) && this.CONSUME(Name).image),
    }));

    sortKey = this.RULE("sortKey", () => {
      const value = this.SUBRULE(this.disjunction);
      const direction = this.OPTION(() =>
        this.OR([{ ALT: () => this.CONSUME(Asc) }, { ALT: () => this.CONSUME(Desc) }]),
      );
      return { value, descending: direction?.image === "desc" };
    });

    disjunction: () => Node = this.RULE("disjunction", () => {
      let left = this.SUBRULE(this.conjunction);
      this.MANY(() => (left = binary(left, this.CONSUME(Or), this.SUBRULE2(this.conjunction))));
      return left;
    });

    conjunction = this.RULE("conjunction", () => {
      let left = this.SUBRULE(this.not);
      this.MANY(() => (left = binary(left, this.CONSUME(And), this.SUBRULE2(this.not))));
      return left;
    });

    not: () => Node = this.RULE("not", () =>
      this.OR(
        (this.nots ??= [
          { ALT: () => unary(this.CONSUME(Not), this.SUBRULE(this.not)) },
          { ALT: () => this.SUBRULE(this.comparison) },
        ]),
      ),
    );

    comparison = this.RULE("comparison", () => {
      const left = this.SUBRULE(this.sum);
      return this.OPTION(() => binary(left, this.CONSUME(Comparison), this.SUBRULE2(this.sum))) ?? left;
    });

    sum = this.RULE("sum", () => {
      let left = this.SUBRULE(this.product);
      this.MANY(() => (left = binary(left, this.CONSUME(Additive), this.SUBRULE2(this.product))));
      return left;
    });

    product = this.RULE("product", () => {
      let left = this.SUBRULE(this.negation);
      this.MANY(() => (left = binary(left, this.CONSUME(Multiplicative), this.SUBRULE2(this.negation))));
      return left;
    });

    negation: () => Node = this.RULE("negation", () =>
      this.OR(
        (this.negations ??= [
          { ALT: () => unary(this.CONSUME(Minus), this.SUBRULE(this.negation)) },
          { ALT: () => this.SUBRULE(this.power) },
        ]),
      ),
    );

    power = this.RULE("power", () => {
      const left = this.SUBRULE(this.primary);
      return this.OPTION(() => binary(left, this.CONSUME(Caret), this.SUBRULE(this.negation))) ?? left;
    });

    primary = this.RULE("primary", () =>
      this.OR(
        (this.primaries ??= [
          { ALT: () => this.SUBRULE(this.columnOrCall) },
          { ALT: () => value(unquote(this.CONSUME(Str))) },
          { ALT: () => value(Number(this.CONSUME(Int).image)) },
          { ALT: () => value(Number(this.CONSUME(Float).image)) },
          { ALT: () => this.CONSUME(True) && value(true) },
          { ALT: () => this.CONSUME(False) && value(false) },
          { ALT: () => this.CONSUME(Null) && value(null) },
          {
            ALT: () => {
              this.CONSUME(LParen);
              const inner = this.SUBRULE(this.disjunction);
              this.CONSUME(RParen);
              return inner;
            },
          },
          {
            ALT: () => {
              this.CONSUME(LBracket);
              const items = this.SUBRULE(this.expressions);
              this.CONSUME(RBracket);
              return { kind: "list", items };
            },
          },
        ]),
      ),
    );

    columnOrCall = this.RULE("columnOrCall", () => {
      const at = this.CONSUME(Name);
      const call = this.OPTION(() => {
        this.CONSUME(LParen);
        const args = this.SUBRULE(this.expressions);
        this.CONSUME(RParen);
        return { kind: "call", name: at.image, args, at };
      });
      return call ?? { kind: "column", name: at.image, at };
    });

    expressions = this.RULE("expressions", () => {
      const items: Node[] = [];
      this.MANY_SEP({ SEP: Comma, DEF: () => items.push(this.SUBRULE(this.disjunction)) });
      return items;
    });
  }

  const lexer = new Lexer(vocabulary, { ensureOptimizations: true, positionTracking: "onlyOffset" });
  const parser = new QueryParser();
  return (text) => {
    const { tokens, errors } = lexer.tokenize(text);
    parser.input = tokens;
    const queries = parser.queries();
    const fault = errors[0] ?? parser.errors[0];
    if (fault !== undefined) throw new Error(fault.message);
    return queries;
  };
}
