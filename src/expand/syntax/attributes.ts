import {
  type AppliedAttribute,
  appliedBy,
  argumentsOf,
  type AttributeEdit,
  editApplied,
} from "../../languages/rust-syntax";
import { type Group, isAttributeAt, Layout, rewrite, Stretch, type TokenStream } from "../../tokens";
import { macroBefore, pathAt, type Tokens } from "./shapes";

/** The path that an attribute, or an element of `derive(…)`, starts with. */
export function nameOf(meta: TokenStream): string {
  return pathAt(meta.tokens, 0).name;
}

/** The paths in `derive(…)`, each as its tokens. Any other attribute gives an empty list. */
export function derivedPaths(meta: TokenStream): TokenStream[] {
  return argumentsOf(meta, "derive")?.split(",") ?? [];
}

/** The attributes at the start of an item, in order, with those inside a `cfg_attr` listed one by one. */
export function ownAttributes({ tokens }: TokenStream): AppliedAttribute[] {
  const brackets: Group[] = [];
  for (let at = 0; isAttributeAt(tokens, at); at += 2) brackets.push(tokens[at + 1] as Group);
  return brackets.flatMap(appliedBy);
}

/**
 * Whether the attributes inside a group belong to something other than the item around it. They do if the group holds a
 * macro's arguments, or a nested item with derives of its own.
 */
function isApart(siblings: Tokens, index: number): boolean {
  const { tokens } = (siblings[index] as Group).stream;
  const derives = (at: number): boolean =>
    appliedBy(tokens[at + 1] as Group).some(({ meta }) => argumentsOf(meta, "derive"));
  return macroBefore(siblings, index) !== undefined || tokens.some((_, at) => isAttributeAt(tokens, at) && derives(at));
}

/** Whether to look only at the attributes before an item, or at those of its parts too. */
export type AttributeReach = "own" | "all";

/**
 * An item with some of its attributes replaced. `replace` gives a stream to replace the whole `#[…]`, a group to
 * replace only the brackets, or `undefined` to keep the attribute.
 */
export function replaceAttributes(
  item: TokenStream,
  reach: AttributeReach,
  replace: (brackets: Group) => TokenStream | Group | undefined,
): TokenStream {
  let isPastOwn = false;
  let newBrackets: Group | undefined;
  return rewrite(item, {
    lexicon: item.lexicon,
    isDeep: reach === "all",
    replace(token, index, siblings) {
      if (isPastOwn && reach === "own") return token;
      if (isAttributeAt(siblings, index - 1)) return newBrackets ?? token;
      if (!isAttributeAt(siblings, index)) {
        isPastOwn = true;
        return token.type === "Group" && reach === "all" && !isApart(siblings, index) ? undefined : token;
      }
      const result = token.inDocComment ? undefined : replace(siblings[index + 1] as Group);
      const isWhole = result !== undefined && "tokens" in result;
      newBrackets = isWhole ? undefined : result;
      return isWhole ? new Stretch(result.length > 0 ? result.layout : Layout.natural(item.lexicon, []), 2) : token;
    },
  });
}

/** An item in which `edit` has been applied to each attribute, including those inside a `cfg_attr`. */
export function editAttributes(item: TokenStream, reach: AttributeReach, edit: AttributeEdit): TokenStream {
  return replaceAttributes(item, reach, (brackets) => {
    const edited = editApplied(brackets.stream, edit);
    return edited === brackets.stream ? undefined : edited ? brackets.withStream(edited) : item.slice(0, 0);
  });
}
