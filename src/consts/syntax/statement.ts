import { withoutStars } from "../../languages/rust";
import { outerAttributes, token, visibility } from "../../languages/rust-syntax";
import type { ParseStream } from "../../parse";
import { type Ident, isPunct, TokenError, type TokenTree } from "../../tokens";
import type { FaultLog } from "../values/fault-log";
import { code, unsupported } from "../values/messages";
import { expression } from "./expression";
import type { ConstStatement, FaultyStatement, LetStatement, Statement } from "./nodes";
import { isKeyword, refuseItem } from "./unsupported";

/** All the statements of a program. After a fault, reading goes on at the next. */
export function program(input: ParseStream, faults: FaultLog): Statement[] {
  const statements: Statement[] = [];
  while (!input.isEmpty) {
    if (input.optional(";")) continue;
    const start = input.index;
    try {
      const next = statement(input);
      input.parse(";");
      statements.push(next);
    } catch (error) {
      faults.note(error);
      statements.push(skipFaulty(input, start));
    }
  }
  return statements;
}

/** Skips a faulty statement, up to the next `;` or to a declaration that starts at the fault or on a new line. */
function skipFaulty(input: ParseStream, start: number): FaultyStatement {
  const { level } = input;
  const { tokens } = level;
  const stop = Math.max(input.index, start + 1);
  const startsDeclaration = (index: number): boolean =>
    /^(?:const|let|pub)$/.test(tokens[index]!.type === "Ident" ? String(tokens[index]) : "") &&
    (index === stop || tokens[index]!.span.line > tokens[index - 1]!.span.endLine);
  let end = stop;
  while (end < tokens.length && !isPunct(tokens[end], ";") && !startsDeclaration(end)) end++;
  let headEnd = start;
  while (headEnd < end && !isPunct(tokens[headEnd], "=")) headEnd++;
  input.index = end;
  return { kind: "faulty", head: level.slice(start, headEnd) };
}

function statement(input: ParseStream): Statement {
  const first = input.level.tokens[input.index]!;
  const attributes = outerAttributes(input);
  const written = visibility(input);
  if (input.peek("const")) return { ...constant(input), jsDoc: jsDocBefore(first), attributes, visibility: written };
  refuseItem(input);
  if (written.length > 0) throw input.error("expected `const` after the visibility");
  const attribute = attributes.find(({ path }) => !path.is("doc"));
  if (attribute) throw unsupported("attributes on anything but a `const`", attribute);
  if (input.optional("let")) return variable(input);
  return { kind: "let", name: undefined, type: undefined, value: expression(input) };
}

function jsDocBefore(first: TokenTree): string | undefined {
  const { docOpener } = first.lexicon.data;
  const comment = docOpener && first.comments.at(-1)?.text;
  return (comment && comment.startsWith(docOpener) && withoutStars(comment.slice(docOpener.length, -2))) || undefined;
}

function bindingName(input: ParseStream): Ident {
  if (input.peek(token.parentheses) || input.peek(token.brackets) || input.peek(token.braces)) {
    throw unsupported("patterns", input, "bind one name");
  }
  const name = token.ident(input);
  if (!isKeyword(name)) return name;
  throw new TokenError(`expected a name, found the keyword ${code(name.name)}`, name, { code: "unexpected-token" });
}

function variable(input: ParseStream): LetStatement {
  input.optional("mut");
  const name = bindingName(input);
  const type = input.optional(":") && input.parse(token.type);
  input.parse("=");
  return { kind: "let", name: name.name === "_" ? undefined : name, type, value: expression(input) };
}

function constant(input: ParseStream): Omit<ConstStatement, "jsDoc" | "attributes" | "visibility"> {
  const { span } = input.next();
  refuseItem(input);
  const name = bindingName(input);
  if (name.name === "_") throw unsupported("unnamed constants", name, "to run an expression, write it by itself");
  if (input.peek("=")) {
    const help = `write ${code(`const ${name.name}: TYPE = …`)}`;
    throw new TokenError(`missing type for constant ${code(name.name)}`, name, { code: "missing-type", help });
  }
  input.parse(":");
  const type = input.parse(token.type);
  input.parse("=");
  const value = input.peek("_") && input.peek(";", 1) ? input.next().span : expression(input);
  return { kind: "const", name, type, value, span };
}
