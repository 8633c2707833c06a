import { type Ident, join, type Joined, TokenError, type TokenStream } from "tokentree";
import { argumentsOf, docsOf, type Item, parse, readType, type StructItem, token, type Variant } from "tokentree/parse";
import { docComment, quote, safeIdent } from "tokentree/typescript";

type Part = Pick<Item, "attributes"> & { readonly name: Ident | undefined };

/** The value of `#[serde(key = "value")]`, or `""` for a flag. An option that this tool does not know is refused. */
function option({ attributes }: Part, key: "rename" | "rename_all" | "skip"): string | undefined {
  const all = argumentsOf(attributes, "serde").map(({ meta }) => meta);
  const odd = all.find((meta) => meta.kind === "List" || !/^(rename|rename_all|skip|default)$/.test(`${meta.path}`));
  if (odd) throw new TokenError("this option is not supported", odd);
  const meta = all.find(({ path }) => path?.is(key));
  return meta?.kind === "NameValue" ? parse(meta.value, token.str).value : meta && "";
}

function jsonName(member: Part, owner: Part): string {
  const [{ name }, renamed, style] = [member.name!, option(member, "rename"), option(owner, "rename_all")];
  if (renamed !== undefined || style === undefined) return renamed ?? name;
  if (style === "snake_case") return name.replace(/(?!^)[A-Z]/g, "_$&").toLowerCase();
  if (style !== "camelCase") throw new TokenError(`the style \`${style}\` is not supported`, owner.name);
  return name.replace(/_+(.?)/g, (_, next: string) => next.toUpperCase()).replace(/^./, (first) => first.toLowerCase());
}

const kept = <T extends Part>(all: readonly T[]): T[] => all.filter((one) => option(one, "skip") === undefined);
const docs = ({ attributes }: Part) => (docsOf(attributes) ? docComment(docsOf(attributes)) : undefined);
const angled = (list: (Ident | TokenStream)[]) => (list.length > 0 ? quote`<${join(list, ", ")}>` : undefined);

function typeOf(tokens: TokenStream): TokenStream {
  const type = readType(tokens);
  if (type.kind === "Reference") return typeOf(type.element);
  if (type.kind === "Slice" || type.kind === "Array") return quote`Array<${typeOf(type.element)}>`;
  if (type.kind === "Tuple") return type.elements[0] ? quote`[${join(type.elements.map(typeOf), ", ")}]` : quote`null`;
  if (type.kind !== "Path") throw new TokenError("this type has no JSON form", type);
  const { name, arguments: written } = type.segments.at(-1)!;
  const inner = written.filter((argument) => !String(argument).startsWith("'")).map(typeOf);
  if (/^([iu](8|16|32|64|128|size)|f32|f64)$/.test(name.name)) return quote`number`;
  if (/^(String|str|char|bool)$/.test(name.name)) return name.name === "bool" ? quote`boolean` : quote`string`;
  if (/^(Box|Rc|Arc|Cow|Option)$/.test(name.name)) return name.name === "Option" ? quote`${inner} | null` : inner[0]!;
  if (/^(Vec|VecDeque|HashSet|BTreeSet)$/.test(name.name)) return quote`Array<${inner[0]}>`;
  if (/^(Hash|BTree)Map$/.test(name.name)) return quote`{ [key: string]: ${inner[1]} }`;
  return quote`${safeIdent(name.name)}${angled(inner)}`;
}

function contentOf(owner: StructItem | Variant): TokenStream {
  const fields = kept(owner.fields).map((field) => ({ field, type: typeOf(field.type) }));
  const types = fields.map(({ type }) => type);
  if (owner.style === "Unit") return quote`null`;
  if (owner.style === "Tuple") return owner.fields.length === 1 && types[0] ? types[0] : quote`[${join(types, ", ")}]`;
  return quote`{
    ${fields.map(({ field, type }) => join([docs(field), quote`${jsonName(field, owner)}: ${type};`], "\n"))}
  }`;
}

function declare(item: Item): Joined[] {
  if (item.keyword !== "struct" && item.keyword !== "enum") return item.items?.flatMap(declare) ?? [];
  if (!argumentsOf(item.attributes, "derive").some(({ meta }) => /\bSerialize$/.test(`${meta.path}`))) return [];
  option(item, "skip"); // This refuses an unknown option even where no name is asked for.
  const tagged = (variant: Variant, tag = jsonName(variant, item)) =>
    variant.style === "Unit" ? tag : quote`{ ${tag}: ${contentOf(variant)} }`;
  const choices = item.keyword === "enum" ? kept(item.variants).map((variant) => tagged(variant)) : [contentOf(item)];
  const names = item.generics.params.flatMap((param) => (param.kind === "Type" ? safeIdent(param.name.name) : []));
  const type = choices.length > 0 ? join(choices, " | ") : quote`never`;
  return [join([docs(item), quote`export type ${safeIdent(item.name.name)}${angled(names)} = ${type};`], "\n")];
}

/** TypeScript types for the JSON that serde writes for the structs and enums of a Rust file. */
export const typesOf = (file: TokenStream) => quote`${join(parse(file, token.file).items.flatMap(declare), "\n\n")}`;
