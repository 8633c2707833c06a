import { Code, Role } from "../../grammar";
import { Scopes } from "../../languages/typescript";
import { Group, openedRowOf, TokenStream } from "../../tokens";
import type { CallSite } from "../sites/sites";
import { wordOf } from "../syntax/shapes";

/**
 * The output of an imported macro, in parentheses if it follows `export default` and would declare a name there. The
 * invocation was an expression, so the name of a function or a class in it is seen nowhere else in the file.
 */
export function withoutDeclaredName({ stream, from }: CallSite, output: TokenStream): TokenStream {
  if (wordOf(stream.tokens[from - 1]) !== "default" || wordOf(stream.tokens[from - 2]) !== "export") return output;
  const isExpression = new Code(output.lexicon.grammar!, openedRowOf(output)).as(Role.Expression) !== undefined;
  return isExpression && new Scopes(output).top.variables
    ? new TokenStream([new Group("Parenthesis", output)])
    : output;
}
