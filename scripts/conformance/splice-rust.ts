// rustc's parser as judge: the output must parse as the place does with the code in parentheses.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { type Group, lex, lexTolerant, rust, type TokenStream, type TokenTree } from "tokentree";
import { run } from "../support/project";
import { UNSTABLE } from "./rustc";
import type { Judge, Place } from "./splice";

const CODES = [
  "a + b",
  "(a) << (b) >> (c)",
  "a < b",
  "a && b",
  "a as u8",
  "-a",
  "&a",
  "a..b",
  "a = b",
  "|x| x + 1",
  "return a",
  "a.b",
  "f::<A, B>(a)",
  "S { a: 1 }",
  "S { a: 1 }.a",
  "match a { _ => 5 } - 1",
  "{ a } - 1",
  "unsafe { a } as u8",
  "if a { b } else { c }",
  "1.",
];
const KEYWORD =
  /^(?:as|async|await|box|break|const|continue|crate|dyn|else|enum|extern|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|raw|ref|return|static|struct|super|trait|type|union|unsafe|use|where|while|yield)$/;
const LONGEST_BODY = 600;

let compiler: string | undefined;

/** Each function with every expression in parentheses, or `undefined` for one that does not parse. */
function parsed(functions: readonly string[]): (TokenStream | undefined)[] {
  // Going past rustup's proxy halves the cost of each call.
  compiler ??= join(run(".", ["rustc", "--print=sysroot"]).trim(), "bin/rustc");
  const { error, status, stdout } = spawnSync(compiler, ["--edition=2024", "-Zunpretty=identified", "-"], {
    input: functions.map((text) => `mod m { ${text}\n}`).join("\n"),
    env: { ...process.env, ...UNSTABLE },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  if (status === 0) return lex(stdout).tokens.flatMap((token) => (token.type === "Group" ? [token.stream] : []));
  const half = functions.length >> 1;
  return half === 0 ? [undefined] : [...parsed(functions.slice(0, half)), ...parsed(functions.slice(half))];
}

const isParenthesized = (token: TokenTree | undefined): boolean =>
  token?.type === "Group" && token.delimiter === "Parenthesis";

/** Tokens as text, without doubled parentheses or trailing commas. */
function shapeOf({ tokens }: TokenStream): string {
  const shapes = tokens.map((token) => {
    if (token.type !== "Group") return String(token);
    const { stream } = token;
    const isDoubled = isParenthesized(token) && stream.length === 1 && isParenthesized(stream.tokens[0]);
    return isDoubled ? shapeOf(stream) : `${token.delimiter}<${shapeOf(stream)}>`;
  });
  return shapes.join(" ").replaceAll(" ,>", ">");
}

/** What matters about a neighbour. All names that are not keywords look the same, as `w`. */
function lookOf(token: TokenTree | undefined): string {
  if (token?.type === "Ident") return KEYWORD.test(token.name) ? token.name : "w";
  return token?.type === "Group" ? token.delimiter : (token?.kind ?? "");
}

/** The names that may be whole expressions, with their neighbours. */
function* namesIn({ stream: { tokens }, delimiter }: Group): Generator<[TokenTree, string]> {
  for (const [index, token] of tokens.entries()) {
    const looks = [-2, -1, 1, 2].map((offset) => lookOf(tokens[index + offset]));
    const [far, left, right] = looks as [string, string, string];
    const isOpaque = left === "#" || (left === "!" && ["w", "#"].includes(far));
    if (token.type === "Group" && !isOpaque) yield* namesIn(token);
    if (token.type !== "Ident" || lookOf(token) !== "w" || !/^[a-z]/.test(token.name) || /^[:!]$/.test(right)) continue;
    const { source, end } = token.span;
    const isShorthand = delimiter === "Brace" && /^,?$/.test(left) && /^,?$/.test(right) && tokens.length > 1;
    const isTarget = /^\s*(?:[-+*/%^&|]|<<|>>)?=(?![=>])/.test(source.text.slice(end, end + 8));
    if (!isShorthand && !isTarget) yield [token, [delimiter, ...looks].join(" ")];
  }
}

/** The short bodies of functions, outside macros. */
function* bodiesIn({ tokens }: TokenStream): Generator<Group> {
  let isFunction = false;
  for (const [index, token] of tokens.entries()) {
    const look = lookOf(token);
    if (look === "fn" || look === ";") isFunction = look === "fn";
    if (token.type !== "Group" || look !== "Brace") continue;
    if (lookOf(tokens[index - 1]) === "!" || lookOf(tokens[index - 2]) === "!") continue;
    if (!isFunction) yield* bodiesIn(token.stream);
    else if (token.span.text.length < LONGEST_BODY) yield token;
    isFunction = false;
  }
}

/** For each place, what each piece of code must parse as. Both routes need it, and it is slow to get. */
const wantedAt = new WeakMap<Place, (TokenStream | undefined)[]>();

/** Rust's side of the splice check. It covers expressions only. */
export const RUST_JUDGE: Judge = {
  title: "Rust",
  dialect: rust,
  codes: { expression: CODES },
  isOperand: () => true,
  *places({ text }) {
    for (const body of bodiesIn(lexTolerant(text).stream)) {
      for (const [{ span }, neighbours] of namesIn(body)) {
        const [before, after] = [text.slice(body.span.start, span.start), text.slice(span.end, body.span.end)];
        yield { role: "expression", name: "a.rs", before: `fn w() ${before}`, after, neighbours };
      }
    }
  },
  confirm(places) {
    const trees = parsed(places.map(({ before, after }) => `${before}HERE${after}`)).map(String);
    return places.filter(
      (_, at) => /\(HERE\s*\/\*\s*\d/.test(trees[at]!) && !/(?:fn|struct)\s+\w+\s*\(HERE/.test(trees[at]!),
    );
  },
  verdicts(place, outputs) {
    const filled = (code: string) => `${place.before}(${code})${place.after}`;
    const wanted = wantedAt.get(place) ?? (parsed([filled("a + b")])[0] ? parsed(CODES.map(filled)) : []);
    wantedAt.set(place, wanted);
    if (wanted.length === 0) return [];
    return parsed(outputs).map((got, at) => wanted[at] && got !== undefined && shapeOf(got) === shapeOf(wanted[at]));
  },
};
