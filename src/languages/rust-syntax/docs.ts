import type { Attribute } from "./attribute";

/** The lines of one doc comment or `#[doc = "…"]`. */
interface DocFragment {
  readonly lines: readonly string[];
  readonly isComment: boolean;
}

const isBlank = (line: string): boolean => !/\P{White_Space}/u.test(line);
const indentOf = (line: string): number => line.search(/[^ \t]|$/);

/** A line break at the end closes the last line, and starts no further one. */
const linesOf = (text: string): string[] => text.replace(/\r?\n$/, "").split(/\r?\n/);

/** The space before a column of stars at the left of the lines, if they have one. */
function marginOf(lines: readonly string[], isBlock: boolean): string | undefined {
  // In a block, the first line may lack its star, since it follows the opener. So may blank lines at either end.
  const from = lines.findIndex((line, index) => (index > 0 ? !isBlank(line) : line.trimStart().startsWith("*")));
  const to = lines.findLastIndex((line) => !isBlank(line)) + 1;
  const framed = !isBlock ? lines : from < 0 ? [] : lines.slice(from, to);
  const margin = /^[ \t]*(?=\*)/.exec(framed[0] ?? "")?.[0];
  if (margin === undefined) return undefined;
  // rustdoc also accepts a blank line that ends just where its star would.
  const fits = (line: string): boolean =>
    isBlank(line) ? line.length === margin.length + 1 : indentOf(line) === margin.length && line[margin.length] === "*";
  return framed.every(fits) ? margin : undefined;
}

/** A text of several lines without a frame of stars: a row at the top or the bottom, and a column at the left. */
function withoutFrame(text: string, isBlock: boolean): string {
  const all = linesOf(text);
  const lines = all.slice(/^\**$/.test(all[0]!) ? 1 : 0, /^\*+$/.test(all.at(-1)!) ? -1 : undefined);
  const margin = marginOf(lines, isBlock);
  if (margin === undefined) return lines.length === all.length ? text : lines.join("\n");
  const unframed = (rest: string): string => (isBlock ? rest.replace(/^\*(?=$|[ *])/, "") : rest);
  return lines.map((line) => (line.startsWith(margin) ? unframed(line.slice(margin.length)) : line)).join("\n");
}

function fragmentsOf(attribute: Attribute): DocFragment[] {
  const { tokens } = attribute.tokens;
  const text = tokens[1];
  if (!attribute.path.is("doc") || tokens.length !== 2 || text?.type !== "Literal" || text.kind !== "Str") return [];
  const isComment = text.inDocComment;
  if (!text.value.includes("\n")) return [{ lines: [text.value], isComment }];
  // Of the comments, only a block can have several lines.
  return [{ lines: linesOf(withoutFrame(text.value, isComment)), isComment }];
}

/**
 * The text of the doc comments and `#[doc = "…"]` among the attributes, dedented as rustdoc does it, or `""`.
 *
 * @example
 * ```ts
 * import { docsOf, parse, token } from "tokentree/parse";
 *
 * console.log(docsOf(parse("/// A point.\nstruct Point;", token.item).attributes)); // A point.
 * ```
 */
export function docsOf(attributes: readonly Attribute[]): string {
  const fragments = attributes.flatMap(fragmentsOf);
  // Beside comments, which have a space after their mark, an attribute counts as if it had one too.
  const hasComments = fragments.some(({ isComment }) => isComment);
  const impliedIndent = ({ isComment }: DocFragment): number => (hasComments && !isComment ? 1 : 0);
  let least = Infinity;
  for (const fragment of fragments) {
    for (const line of fragment.lines)
      if (!isBlank(line)) least = Math.min(least, indentOf(line) + impliedIndent(fragment));
  }
  const dedented = (fragment: DocFragment): string[] =>
    fragment.lines.map((line) => (isBlank(line) ? line : line.slice(Math.max(0, least - impliedIndent(fragment)))));
  return fragments.flatMap(dedented).join("\n");
}
