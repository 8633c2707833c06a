// Finds the code in a file: all of it, the scripts of a component, or the templates that have a tag.
import { lexTolerant, type TypeScriptLexOptions } from "../../languages/typescript";
import { type Dialect, type Group, isPunct, TokenError, type TokenStream, type TokenTree } from "../../tokens";
import { isComponent, scriptsIn } from "./component-scripts";

/** The code that a compiler reads without JSX, because of its file's ending or its script's language. */
const withoutJsx = new WeakSet<TokenStream>();

function noted(code: TokenStream, refusesJsx: boolean): TokenStream {
  if (refusesJsx) withoutJsx.add(code);
  return code;
}

/**
 * Whether a template has JSX, which some code from `lexCode` cannot hold. Without JSX, `<A />` is still a run of sound
 * tokens, which the grammar would take for an element.
 */
export function bringsJsxInto(code: TokenStream, template: string): boolean {
  if (!withoutJsx.has(code) || !/\/>|<\//.test(template)) return false;
  const tokens = [...lexTolerant(template, { jsx: true }).stream.walk()];
  const endsTag = (token: TokenTree, index: number): boolean =>
    isPunct(token, "/") && (isPunct(tokens[index + 1], ">") || isPunct(tokens[index - 1], "<"));
  return tokens.some(endsTag);
}

/** Lexes the code of a file, which is one stream unless the file is a component. */
export function lexCode(
  dialect: Dialect<TypeScriptLexOptions>,
  text: string,
  name: string,
  jsx: true | undefined,
): TokenStream[] {
  // A dialect of the user's may be meant for the whole of a component.
  if (isComponent(name) && dialect.lexicon.grammar && dialect.lexicon.extensions.includes(".js")) {
    return scriptsIn(text, name).map((script) =>
      noted(dialect.lex(text, { ...script, name, jsx: jsx ?? script.jsx }), !jsx && !script.jsx),
    );
  }
  if (jsx || !/\.[cm]?js$/i.test(name))
    return [noted(dialect.lex(text, { name, jsx }), !jsx && /\.[cm]?ts$/i.test(name))];
  try {
    return [dialect.lex(text, { name, jsx: true })];
  } catch (error) {
    // With Flow's types, `<T>(a: T) => a` is no element.
    const { stream, diagnostics } = dialect.lexTolerant(text, { name });
    if (!(error instanceof TokenError) || diagnostics.length > 0) throw error;
    return [stream];
  }
}

/** Whether the tokens before an index are a tag such as `sql` or `styled.div`, perhaps with type arguments. */
function followsTag(tokens: readonly TokenTree[], index: number, tag: string): boolean {
  let end = index;
  for (let depth = 0; end > 0 && (depth > 0 || (end === index && isPunct(tokens[end - 1], ">")));) {
    const token = tokens[--end];
    if (isPunct(token, ">") && !isPunct(tokens[end - 1], "=")) depth++;
    if (isPunct(token, "<")) depth--;
    if (isPunct(token, ";") || (token!.type === "Group" && token.delimiter === "Template")) return false;
  }
  const pieces = tag.split(/(\.)/);
  return pieces.every((piece, at) => {
    const token = tokens[end - pieces.length + at];
    return token?.type === "Ident" ? token.name === piece : piece === "." && isPunct(token, ".");
  });
}

/** The templates that have a tag, in the order of the text. Those inside them are left to the caller. */
export function templatesWithTag(stream: TokenStream, tag: string): Group[] {
  const templates: Group[] = [];
  const levels = [stream];
  for (const { tokens } of levels) {
    tokens.forEach((token, index) => {
      if (token.type !== "Group") return;
      if (token.delimiter === "Template" && followsTag(tokens, index, tag)) templates.push(token);
      else levels.push(token.stream);
    });
  }
  return templates.sort((a, b) => a.span.start - b.span.start);
}
