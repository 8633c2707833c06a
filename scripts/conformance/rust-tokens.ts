import { lex, type Literal, type TokenStream } from "tokentree";
import { rustcTokens } from "./rustc";
import { firstDifference, type RealFile, Tally } from "./tally";

const DELIMITERS: Record<string, string> = { Parenthesis: "()", Bracket: "[]", Brace: "{}" };

function literalWord(literal: Literal): string {
  const { kind, suffix, text } = literal;
  if (literal.kind !== "Int" && literal.kind !== "Float") {
    const { value } = literal;
    return `${kind}:${Buffer.from(typeof value === "number" ? [value] : value).toString("hex")}:${suffix}`;
  }
  const written = text.slice(0, text.length - suffix.length);
  const digits = written.replaceAll("_", "");
  if (literal.value !== (kind === "Int" ? BigInt(digits) : Number(digits))) return `${text}-is-not-${literal.value}`;
  // rustc's lexer calls `1f32` an integer with a suffix, and tokentree calls it the float that it is.
  const isFloatBySuffix = /^\d+$/.test(digits) && /^f(16|32|64|128)$/.test(suffix);
  if (isFloatBySuffix && kind !== "Float") return `${text}-should-be-a-Float`;
  return `${isFloatBySuffix ? "Int" : kind}:${written}:${suffix}`;
}

/** Tokens in the notation of oracle.rs. */
function wordsOf(stream: TokenStream): string[] {
  return stream.tokens.flatMap((token) => {
    if (token.type === "Ident") return token.raw ? `r#${token.name}` : token.name;
    if (token.type === "Punct") return token.spacing === "Joint" ? `${token.kind}J` : token.kind;
    if (token.type === "Literal") return literalWord(token);
    const [open, close] = DELIMITERS[token.delimiter]!;
    return [open!, ...wordsOf(token.stream), close!];
  });
}

/** Each file must have rustc's tokens, spacing and literal values, and print back exactly. */
export function checkRustTokens(files: readonly RealFile[]): void {
  const tally = new Tally("Rust files, tokens against rustc");
  const answers = rustcTokens(files.map(({ path }) => path));
  for (const [index, { path, text }] of files.entries()) {
    tally.attempt(path, () => {
      const answer = answers[index];
      if (answer === undefined) return tally.count("refused by rustc");
      const stream = lex(text);
      const difference = firstDifference(wordsOf(stream), answer === "" ? [] : answer.split(" "));
      if (difference || String(stream) !== text) tally.differ(path, difference ?? "it does not print back exactly");
      else tally.count();
    });
  }
  tally.report();
}
