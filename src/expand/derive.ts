import { type Group, Layout, rewrite, Stretch, type TokenStream } from "../tokens";
import type { Derive, Registry } from "./registry";
import { attributeName, isAttributeAt, isPunct, pathAt } from "./shapes";
import { derivedNames, type ItemSite } from "./sites";

/** A registered name in a `#[derive(…)]`. */
export interface DeriveUse {
  readonly name: string;
  readonly path: TokenStream;
  readonly derive: Derive;
}

/** The registered derives of an item, in order. */
export function derivesOf({ stream, from }: ItemSite, registry: Registry): DeriveUse[] {
  const uses: DeriveUse[] = [];
  for (let at = from; isAttributeAt(stream.tokens, at); at += 2) {
    for (const path of derivedNames(stream.tokens[at + 1] as Group)) {
      const { name } = pathAt(path.tokens, 0);
      const derive = registry.derives.get(name);
      if (derive) uses.push({ name, path, derive });
    }
  }
  return uses;
}

/** A list of paths without some of them, and without their commas. */
function withoutNames(list: TokenStream, names: ReadonlySet<string>): TokenStream {
  const { tokens } = list;
  let isKept = true;
  const kept = list.filter((_, index) => {
    if (index === 0 || isPunct(tokens[index - 1], ",")) isKept = !names.has(pathAt(tokens, index).name);
    return isKept;
  });
  const gainedComma = isPunct(kept.tokens.at(-1), ",") && !isPunct(tokens.at(-1), ",");
  return gainedComma ? kept.filter((_, index) => index < kept.length - 1) : kept;
}

/** The item as it stays in the file: without the derives that ran, and without their helper attributes. */
export function itemAfterDerives(item: TokenStream, uses: readonly DeriveUse[]): TokenStream {
  const { lexicon } = item;
  const names = new Set(uses.map(({ name }) => name));
  const helpers = new Set(uses.flatMap(({ derive }) => derive.attributes));
  const removal = new Stretch(Layout.natural(lexicon, []), 2);
  let isInOwnAttributes = true;
  return rewrite(item, {
    lexicon,
    isDeep: true,
    replace(token, index, siblings) {
      if (isAttributeAt(siblings, index - 1)) {
        if (!isInOwnAttributes || derivedNames(token as Group).length === 0) return token;
        const { stream } = token as Group;
        const shorten = (list: Group): Group => list.withStream(withoutNames(list.stream, names));
        return (token as Group).withStream(stream.flatMap((part) => (part.type === "Group" ? shorten(part) : part)));
      }
      if (!isAttributeAt(siblings, index)) return void (isInOwnAttributes = false);
      const brackets = siblings[index + 1] as Group;
      const paths = isInOwnAttributes ? derivedNames(brackets) : [];
      const isSpent = paths.length > 0 && paths.every((path) => names.has(pathAt(path.tokens, 0).name));
      return isSpent || helpers.has(attributeName(brackets)) ? removal : undefined;
    },
  });
}
