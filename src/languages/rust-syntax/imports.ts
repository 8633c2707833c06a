import { Level, SyntaxNode } from "../../parse";
import type { TokenStream } from "../../tokens";
import { RUST, skipUseTree } from "../rust";
import type { Import } from "./nodes";
import { listRanges } from "./take";

/** What the paths around a pair of braces put before each path in them. */
type PathStart = Pick<Import, "absolute" | "path">;

/** One tree of a `use`, such as `a::b as c` or `a::{…}`, that the grammar has accepted. */
interface UseTree {
  readonly level: Level;
  readonly from: number;
  readonly to: number;
  readonly outer: PathStart;
}

class ImportNode extends SyntaxNode implements Import {
  readonly path: readonly string[];
  readonly name: string;
  readonly #absolute: boolean;

  constructor(tokens: TokenStream, { path, absolute }: PathStart, name: string | undefined) {
    super(tokens);
    this.path = name !== "*" && path.length > 1 && path.at(-1) === "self" ? path.slice(0, -1) : path;
    this.name = name ?? this.path.at(-1)!;
    this.#absolute = absolute;
  }

  get absolute(): boolean {
    return this.#absolute;
  }
}

/** The names in a tree. One in the body of a macro may be a `$name`. */
function namesIn({ level, from, to }: UseTree): string[] {
  const names: string[] = [];
  for (let index = from; index < to; index++) {
    const token = level.tokens[index]!;
    if (token.type === "Ident") names.push(level.startsWith(index - 1, "$") ? `$${token.name}` : token.name);
  }
  return names;
}

/** What the tree of a `use` imports. It keeps a stack of its own, since braces nest without limit. */
export function readImports(tokens: TokenStream): Import[] {
  const imports: Import[] = [];
  const top = new Level(tokens);
  const pending: UseTree[] = [{ level: top, from: 0, to: top.tokens.length, outer: { path: [], absolute: false } }];
  for (let tree = pending.pop(); tree; tree = pending.pop()) {
    const { level, from, to, outer } = tree;
    if (outer.path.length > 0 && level.startsWith(from, "::"))
      throw level.errorAt(from, "`::` can only start a whole path");
    const names = namesIn(tree);
    const { texts } = level.rowIn(RUST);
    const isRenamed = texts.slice(from + 1, to - 1).includes("as");
    const alias = isRenamed ? names.splice(-2)[1] : undefined;
    const whole = { path: outer.path.concat(names), absolute: outer.absolute || level.startsWith(from, "::") };
    const last = level.tokens[to - 1]!;
    if (last.type === "Group") {
      const inside = new Level(last.stream, last);
      for (const [from, to] of listRanges(inside, skipUseTree).reverse())
        pending.push({ level: inside, from, to, outer: whole });
    } else {
      imports.push(new ImportNode(level.slice(from, to), whole, last.type === "Punct" ? "*" : alias));
    }
  }
  return imports;
}
