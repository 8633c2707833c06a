// Reads the places in which a TypeScript file names another module.
import { NestedLevel, Role } from "../../grammar";
import { WordFinder } from "../../lexer";
import type { TokenRange } from "../../splice";
import {
  type Group,
  type Ident,
  isGroup,
  isPunct,
  type LiteralOf,
  rowOf,
  type TokenStream,
  type TokenTree,
} from "../../tokens";
import { isMemberAt, type Tokens, wordOf } from "../syntax/shapes";

/** One name that a declaration takes from a module. */
export interface TakenName {
  /** Its name in the module. A namespace has none. */
  readonly exported: string | undefined;
  /** The last of its tokens, which in an import is its name in the file. */
  readonly last: TokenTree;
  /** As it is written, without a `type` before it. */
  readonly written: TokenStream;
  readonly isType: boolean;
  readonly isInBraces: boolean;
}

/** An `import`, or an `export` with `from`, with its attributes and its `;`. */
export interface ModuleStatement extends TokenRange {
  readonly isImport: boolean;
  readonly specifier: LiteralOf<"Str">;
  /** The index after the specifier and its attributes. */
  readonly sourceEnd: number;
  /** The index of the specifier. */
  readonly source: number;
  readonly names: readonly TakenName[];
}

/** A call of `import` or `require` with a fixed specifier. */
interface ModuleCall {
  readonly callee: Ident;
  readonly argument: TokenTree;
  readonly specifier: string;
}

/** The most tokens between `import` and its specifier, which `import type a, * as b from` has. */
const LONGEST_CLAUSE = 7;

/** Whether the token is a string in quotes. */
export function isString(token: TokenTree | undefined): token is LiteralOf<"Str"> {
  return token?.type === "Literal" && token.kind === "Str";
}

/** The name that a word or a string in an import stands for. */
export function nameOf(token: TokenTree): string {
  return token.type === "Ident" ? token.name : isString(token) ? token.value : "";
}

function namesInBraces({ stream }: Group, areTypes: boolean): TakenName[] {
  return stream
    .split(",")
    .filter(({ length }) => length > 0)
    .map((item) => {
      // `type` and `type as b` take a name `type`. Only as a modifier does the word make the number of tokens even.
      const isType = item.length % 2 === 0 && wordOf(item.tokens[0]) === "type";
      const written = item.slice(isType ? 1 : 0);
      const exported = nameOf(written.tokens[0]!);
      return { exported, last: item.tokens.at(-1)!, written, isType: isType || areTypes, isInBraces: true };
    });
}

function namesIn(clause: TokenStream): TakenName[] {
  const [first, second] = clause.tokens;
  const hasModifier = first?.type === "Ident" && second !== undefined && !isPunct(second, ",");
  const isType = hasModifier && first.name === "type";
  return clause
    .slice(hasModifier ? 1 : 0)
    .split(",")
    .flatMap((written) => {
      const last = written.tokens.at(-1);
      if (!last || last.type === "Group") return last ? namesInBraces(last, isType) : [];
      return {
        exported: isPunct(written.tokens[0], "*") ? undefined : "default",
        last,
        written,
        isType,
        isInBraces: false,
      };
    });
}

/** The index of the specifier of the statement whose keyword is at an index, if it has one. */
function sourceOf(tokens: Tokens, keyword: number, isImport: boolean): number | undefined {
  if (isImport && isString(tokens[keyword + 1])) return keyword + 1;
  const first = tokens[keyword + (wordOf(tokens[keyword + 1]) === "type" ? 2 : 1)];
  if (!isImport && !isPunct(first, "*") && !isGroup(first, "Brace")) return undefined;
  for (let at = keyword + 1; at <= keyword + LONGEST_CLAUSE; at++) {
    const token = tokens[at];
    if (wordOf(token) === "from" && isString(tokens[at + 1])) return at + 1;
    const mayGoOn = token?.type === "Ident" || isPunct(token, ",*") || isString(token) || isGroup(token, "Brace");
    if (!mayGoOn || isGroup(tokens[at - 1], "Brace")) break;
  }
  return undefined;
}

/** The statements at the top of a file that name a module, in order. */
export function moduleStatementsOf(file: TokenStream): ModuleStatement[] {
  const { tokens } = file;
  const statements: ModuleStatement[] = [];
  for (let from = 0; from < tokens.length; from++) {
    const word = tokens[from]!.type === "Ident" && (tokens[from] as Ident).name;
    if ((word !== "import" && word !== "export") || isMemberAt(tokens, from)) continue;
    const isImport = word === "import";
    const source = sourceOf(tokens, from, isImport);
    if (source === undefined) continue;
    const hasAttributes = /^(?:with|assert)$/.test(wordOf(tokens[source + 1])) && isGroup(tokens[source + 2], "Brace");
    const sourceEnd = source + (hasAttributes ? 3 : 1);
    const to = sourceEnd + (isPunct(tokens[sourceEnd], ";") ? 1 : 0);
    const names = source === from + 1 ? [] : namesIn(file.slice(from + 1, source - 1));
    statements.push({ isImport, from, to, source, sourceEnd, specifier: tokens[source] as LiteralOf<"Str">, names });
  }
  return statements;
}

function callAt(tokens: Tokens, index: number): ModuleCall | undefined {
  const callee = tokens[index]!;
  if (callee.type !== "Ident" || (callee.name !== "import" && callee.name !== "require")) return undefined;
  const group = tokens[index + 1];
  const isOfTypes = wordOf(tokens[index - 4]) === "import" && wordOf(tokens[index - 3]) === "type";
  if (!isGroup(group, "Parenthesis") || isMemberAt(tokens, index) || isOfTypes) return undefined;
  const [argument, next] = group.stream.tokens;
  const [text, more] = isGroup(argument, "Template") ? argument.stream.tokens : [argument];
  if (text?.type !== "Literal" || typeof text.value !== "string" || more || (next && !isPunct(next, ",")))
    return undefined;
  return { callee, argument: argument!, specifier: text.value };
}

/** For each token of a level, whether it is a part of a type. */
function typesIn({ reading }: NestedLevel): Uint8Array {
  const { nodes, row } = reading.notes;
  const isInType = new Uint8Array(row.length);
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.role(node) === Role.Type) isInType.fill(1, nodes.start(node), nodes.end(node));
  }
  return isInType;
}

/** The calls that load a module when the program runs. In a type, `import("…")` loads nothing. */
export function moduleCallsOf(file: TokenStream): ModuleCall[] {
  const calls: ModuleCall[] = [];
  const grammar = file.lexicon.grammar!;
  const words = new WordFinder(["import", "require"]);
  const levels = [
    {
      stream: file,
      level: new NestedLevel(grammar, () => rowOf(file.layout), { rule: grammar.file, isCertain: true }),
    },
  ];
  for (const { stream, level } of levels) {
    let isInType: Uint8Array | undefined;
    stream.tokens.forEach((token, index, tokens) => {
      if (token.type === "Group" && words.isIn(token.tape, token.entry)) {
        const inner = new NestedLevel(grammar, () => rowOf(token.stream.layout), { outer: level, index });
        levels.push({ stream: token.stream, level: inner });
      }
      const call = callAt(tokens, index);
      if (call && !(isInType ??= typesIn(level))[index]) calls.push(call);
    });
  }
  return calls.sort((a, b) => a.callee.span.start - b.callee.span.start);
}
