import type * as CssTokenizer from "@csstools/css-tokenizer" with { "resolution-mode": "import" };
import { Lexer, Source, TokenKind } from "graphql";
import { parseSync, scanSync } from "libpg-query";
import { type Dialect, PunctKind, type TokenStream } from "tokentree";
import { css, graphql, sql } from "tokentree/dialects";

// Each language's own tokenizer and ours give a list of lines, one for each token, or `undefined` for a fault.
// Those tokenizers match no brackets, so our faults in matching are left out, and so are the brackets themselves.

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it declares types only for `import`
const { tokenize, TokenType } = require("@csstools/css-tokenizer") as typeof CssTokenizer;

type Lines = string[] | undefined;

const line = (start: number, end: number, ...what: unknown[]) => `${start}-${end} ${JSON.stringify(what)}`;
const BRACKET = /^[()[\]{}]$/;

function ourLines(dialect: Dialect, text: string, options: { joinsOperators: boolean; inFloats?: true }): Lines {
  const { stream, diagnostics } = dialect.lexTolerant(text, { maxDepth: Infinity });
  if (diagnostics.some(({ code }) => !code.endsWith("delimiter"))) return undefined;
  const lines: string[] = [];
  let operator = "";
  for (const token of stream.walk()) {
    const { start, end } = token.span;
    if (token.type === "Ident") lines.push(line(start, end, token.raw ? "Quoted" : "Ident", token.name));
    if (token.type === "Literal") {
      const value = options.inFloats && token.kind === "Int" ? Number(token.value) : token.value;
      lines.push(line(start, end, token.kind, String(value), token.suffix, token.form));
    }
    if (token.type !== "Punct") continue;
    operator += token.kind;
    if (options.joinsOperators && token.spacing === "Joint") continue;
    lines.push(line(end - operator.length, end, "Punct", operator));
    operator = "";
  }
  return [...lines, ...commentLines(stream)];
}

function commentLines(stream: TokenStream): string[] {
  const comments = [...stream.walk()].flatMap((token) => [
    ...token.comments,
    ...(token.type === "Group" ? token.stream.trailingComments : []),
  ]);
  return [...comments, ...stream.trailingComments]
    .sort((a, b) => a.span.start - b.span.start)
    .map(({ span }) => line(span.start, span.end, "Comment"));
}

const puncts = (start: number, text: string) =>
  Array.from(text, (mark, index) => line(start + index, start + index + 1, "Punct", mark));

function graphqlLines(text: string): Lines {
  const lexer = new Lexer(new Source(text));
  const first = lexer.token;
  try {
    while (lexer.advance().kind !== TokenKind.EOF);
  } catch {
    return undefined;
  }
  const [lines, comments]: [string[], string[]] = [[], []];
  let position = 0;
  for (let token = first.next; token; token = token.next) {
    const { kind, start, end, value } = token;
    // It skips commas like spaces.
    for (; position < start; position++) if (text[position] === ",") lines.push(...puncts(position, ","));
    position = end;
    if (kind === TokenKind.COMMENT) comments.push(line(start, end, "Comment"));
    else if (kind === TokenKind.NAME) lines.push(line(start, end, "Ident", value));
    else if (kind === TokenKind.STRING) lines.push(line(start, end, "Str", value, "", ""));
    else if (kind === TokenKind.BLOCK_STRING) lines.push(line(start, end, "Str", value, "", "block"));
    else if (kind === TokenKind.INT || kind === TokenKind.FLOAT) {
      const digits = value.replace(/^-/, "");
      const number = kind === TokenKind.INT ? BigInt(digits) : Number(digits);
      lines.push(
        ...puncts(start, digits === value ? "" : "-"),
        line(end - digits.length, end, kind, String(number), "", ""),
      );
    } else if (kind !== TokenKind.EOF && !BRACKET.test(kind)) lines.push(line(start, end, "Punct", kind));
  }
  return [...lines, ...comments];
}

const PUNCT_KINDS: readonly string[] = Object.values(PunctKind);

function cssLines(text: string): Lines {
  let isFaulty = false;
  // The specification has the byte-order mark removed before the tokenizer starts.
  const tokens = tokenize({ css: text.replace(/^\ufeff/, " ") }, { onParseError: () => (isFaulty = true) });
  const [lines, comments]: [string[], string[]] = [[], []];
  for (const token of tokens) {
    const [, written, start] = token;
    const end = start + written.length;
    switch (token[0]) {
      case TokenType.Ident:
        lines.push(line(start, end, "Ident", token[4].value));
        break;
      case TokenType.Function:
        lines.push(line(start, end - 1, "Ident", token[4].value));
        break;
      case TokenType.AtKeyword:
        lines.push(...puncts(start, "@"), line(start + 1, end, "Ident", token[4].value));
        break;
      case TokenType.String:
      case TokenType.Hash:
      case TokenType.URL:
        lines.push(line(start, end, "Str", token[4].value, "", /^(?:hash|url)/.exec(token[0])?.[0] ?? ""));
        break;
      case TokenType.Number:
      case TokenType.Percentage:
      case TokenType.Dimension: {
        const sign = token[4].signCharacter ?? "";
        const isInteger = "type" in token[4] ? token[4].type === "integer" : !/[.e]/i.test(written);
        const unit = "unit" in token[4] ? token[4].unit : token[0] === TokenType.Percentage ? "%" : "";
        const value = String(Math.abs(token[4].value));
        lines.push(
          ...puncts(start, sign),
          line(start + sign.length, end, isInteger ? "Int" : "Float", value, unit, ""),
        );
        break;
      }
      case TokenType.Comment:
        comments.push(line(start, end, "Comment"));
        break;
      case TokenType.Whitespace:
      case TokenType.EOF:
        break;
      default:
        if (BRACKET.test(written)) break;
        if (/^[^\0-\x7f\p{Z}\p{Cc}\p{Cf}]$/u.test(written)) {
          lines.push(line(start, end, "Str", written, "", "symbol"));
          break;
        }
        // To CSS any stray character is a token, but neither a Punct nor a symbol stands for the others.
        isFaulty ||= !PUNCT_KINDS.includes(written[0]!);
        lines.push(...puncts(start, written));
    }
  }
  return isFaulty ? undefined : [...lines, ...comments];
}

interface Selected {
  name?: string;
  val: { A_Const: { sval?: { sval?: string }; bsval?: { bsval: string } } };
}

/** The constant that a `SELECT` gives, or with `isName` the name that it gives it, as PostgreSQL's parser reads it. */
export function selectedBy(query: string, isName = false): string {
  const { SelectStmt } = parseSync(query).stmts![0]!.stmt as { SelectStmt: { targetList: { ResTarget: Selected }[] } };
  const { name, val } = SelectStmt.targetList[0]!.ResTarget;
  return isName ? name! : (val.A_Const.sval?.sval ?? val.A_Const.bsval?.bsval.slice(1) ?? "");
}

/** The scanner gives no values, so the parser is asked for those. */
function sqlValue(written: string, isName: boolean): string | undefined {
  try {
    const value = selectedBy(`select ${isName ? "1 as " : ""}${written}`, isName);
    // The parser cuts a name to 63 bytes.
    return isName && Buffer.byteLength(value) > 59 ? written.slice(1, -1).replaceAll('""', '"') : value;
  } catch {
    return undefined;
  }
}

const SQL_FORMS: Record<string, string> = { "'": "", e: "escape", u: "unicode", b: "bits", x: "hex", $: "dollar" };

/** Needs libpg-query's `loadModule` to have finished. */
function sqlLines(text: string): Lines {
  let tokens;
  try {
    tokens = text === "" ? [] : scanSync(text.replace(/^\ufeff/, " ")).tokens;
  } catch {
    return undefined;
  }
  const bytes = Buffer.from(text.replace(/^\ufeff/, " "));
  const [lines, comments]: [string[], string[]] = [[], []];
  let [byte, end] = [0, 0];
  for (const token of tokens) {
    const start = end + bytes.toString("utf8", byte, token.start).length;
    const written = bytes.toString("utf8", token.start, token.end);
    [byte, end] = [token.end, start + written.length];
    if (/^(?:--|\/\*)/.test(written)) comments.push(line(start, end, "Comment"));
    else if (/^(?:u&)?"/i.test(written)) {
      const name = sqlValue(written, true);
      if (name === undefined) return undefined;
      lines.push(line(start, end, "Quoted", name));
    } else if (/^(?:[ebx]|u&)?'|^\$\D[^]*\$$|^\$\$\$\$$/i.test(written)) {
      const value = sqlValue(written, false);
      if (value === undefined) return undefined;
      lines.push(line(start, end, "Str", value, "", SQL_FORMS[written[0]!.toLowerCase()]));
    } else if (/^\$\d/.test(written))
      lines.push(line(start, end, "Int", String(BigInt(written.slice(1))), "", "parameter"));
    else if (/^\.?\d/.test(written)) {
      const digits = written.replaceAll("_", "");
      const isFloat = !/^0x/i.test(digits) && /[.e]/i.test(digits);
      lines.push(
        line(start, end, isFloat ? "Float" : "Int", String(isFloat ? Number(digits) : BigInt(digits)), "", ""),
      );
    } else if (/^[\w\x80-\uffff]/.test(written)) lines.push(line(start, end, "Ident", written));
    else if (!BRACKET.test(written)) {
      // A backslash or a backtick is a token to PostgreSQL, but no Punct can stand for it.
      if (![...written].every((mark) => PUNCT_KINDS.includes(mark))) return undefined;
      lines.push(line(start, end, "Punct", written));
    }
  }
  return [...lines, ...comments];
}

/** For each ready-made dialect: our reading of a text, and that of its language's own tokenizer. */
export const READINGS = {
  graphql: (text: string): [Lines, Lines] => [ourLines(graphql, text, { joinsOperators: true }), graphqlLines(text)],
  sql: (text: string): [Lines, Lines] => [ourLines(sql, text, { joinsOperators: true }), sqlLines(text)],
  css: (text: string): [Lines, Lines] => [
    ourLines(css, text, { joinsOperators: false, inFloats: true }),
    cssLines(text),
  ],
};

/** For each: the texts on which the other tokenizer cannot be the judge. */
export const UNJUDGED = {
  graphql: /(?!)/,
  // Its JSON breaks on a control character in a token. A wrong escape in `U&'…'` is found only by its parser.
  // Unlike PostgreSQL itself, it does not go on with a string past a comment.
  sql: /'\s*--[^]*'|(?:['"]|\$.*\$|--|\/\*)[^]*[\f\v]|u&['"][^]*\\(?!0041|\+01F600|D83D\\DE00|\\)|u&['"][^]*\\\\/i,
  // It takes a character beyond U+FFFF for two in a string or after an escape, and a NUL in an address for a control character.
  css: /[\\"'(][^]*[\u{10000}-\u{10ffff}]|l\([^]*\0/iu,
};
