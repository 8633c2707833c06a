// The parts of an item that are read when they are first asked for. They are getters of classes, so that reading an item
// costs nothing for them, and a fault in one leaves the others readable. `nodes.ts` says what each means.
import { Level, parseGroup, SyntaxNode } from "../../parse";
import type { Group, Ident, TokenStream } from "../../tokens";
import type { ItemKeyword, ItemOutline, ItemPart } from "../rust";
import { readImports } from "./imports";
import { readFile } from "./item";
import type { AnyItem, Import, Item, Parameter } from "./nodes";
import { readParameters, readReceiver } from "./parameters";

/** The fields that every item has. */
type ItemHead = Omit<AnyItem<ItemKeyword | undefined, Ident | undefined>, keyof SyntaxNode>;

/** Where an item's parts are, among the tokens that it was read from. */
interface ItemPlace {
  readonly level: Level;
  readonly outline: ItemOutline;
  readonly qualifiers: readonly [from: number, to: number];
}

function partAt({ level, outline }: ItemPlace, part: ItemPart): TokenStream | undefined {
  const range = outline[part];
  return range && level.slice(range[0], range[1]);
}

/** The item's braces, unless it has none. */
function bodyAt({ level, outline: { body } }: ItemPlace): Group | undefined {
  if (body === undefined || level.startsWith(body, ";")) return undefined;
  const token = level.tokens[body]!;
  // The grammar also accepts a macro's `$name` here.
  if (token.type !== "Group") throw level.errorAt(body, "expected curly braces");
  return token;
}

class ItemNode extends SyntaxNode {
  // V8 is slow to define fields in a class that has many subclasses, and quick to assign them.
  declare readonly attributes: ItemHead["attributes"];
  declare readonly visibility: ItemHead["visibility"];
  declare readonly keyword: ItemHead["keyword"];
  declare readonly name: ItemHead["name"];
  declare readonly generics: ItemHead["generics"];
  readonly #place: ItemPlace;

  constructor(tokens: TokenStream, head: ItemHead, place: ItemPlace) {
    super(tokens);
    this.attributes = head.attributes;
    this.visibility = head.visibility;
    this.keyword = head.keyword;
    this.name = head.name;
    this.generics = head.generics;
    this.#place = place;
  }

  protected get place(): ItemPlace {
    return this.#place;
  }
}

class QualifiedNode extends ItemNode {
  get qualifiers(): TokenStream {
    return this.place.level.slice(...this.place.qualifiers);
  }
}

class FunctionNode extends QualifiedNode {
  #inputs: Level | undefined;
  #parameters: readonly Parameter[] | undefined;

  get signature(): TokenStream {
    const { level, qualifiers, outline } = this.place;
    return level.slice(qualifiers[0], outline.body!);
  }

  get receiver(): TokenStream | undefined {
    return readReceiver(this.#readInputs());
  }

  get parameters(): readonly Parameter[] {
    return (this.#parameters ??= readParameters(this.#readInputs()));
  }

  get output(): TokenStream | undefined {
    return partAt(this.place, "output");
  }

  get body(): Group | undefined {
    return bodyAt(this.place);
  }

  #readInputs(): Level {
    const group = this.place.level.tokens[this.place.outline.inputs!] as Group;
    return (this.#inputs ??= new Level(group.stream, group));
  }
}

/** A `mod` or an `extern` block. */
class ContainerNode extends QualifiedNode {
  #items: readonly Item[] | undefined;

  get items(): readonly Item[] | undefined {
    const body = bodyAt(this.place);
    return body && (this.#items ??= parseGroup(body, readFile).items);
  }
}

class ImplNode extends ContainerNode {
  get trait(): TokenStream | undefined {
    return partAt(this.place, "trait");
  }

  get selfType(): TokenStream {
    return partAt(this.place, "selfType")!;
  }
}

class TraitNode extends ContainerNode {
  get supertraits(): TokenStream {
    const { level, outline } = this.place;
    return partAt(this.place, "supertraits") ?? level.slice(outline.body!, outline.body!);
  }

  /** An alias such as `trait A = B;` has no braces. */
  override get items(): readonly Item[] {
    return super.items ?? [];
  }
}

class ValueNode extends ItemNode {
  get type(): TokenStream | undefined {
    return partAt(this.place, this.keyword === "type" ? "value" : "type");
  }

  get value(): TokenStream | undefined {
    return partAt(this.place, "value");
  }
}

class UseNode extends ItemNode {
  #imports: readonly Import[] | undefined;

  get imports(): readonly Import[] {
    return (this.#imports ??= readImports(partAt(this.place, "tree")!));
  }
}

const NODES: Partial<Record<ItemKeyword, typeof ItemNode>> = {
  const: ValueNode,
  extern: ContainerNode,
  fn: FunctionNode,
  impl: ImplNode,
  mod: ContainerNode,
  static: ValueNode,
  trait: TraitNode,
  type: ValueNode,
  use: UseNode,
};

/** Makes the node for an item, with the getters that its keyword calls for. */
export function itemNode(tokens: TokenStream, head: ItemHead, place: ItemPlace): SyntaxNode {
  const Node = (head.keyword && NODES[head.keyword]) ?? ItemNode;
  return new Node(tokens, head, place);
}
