import rustLanguage from "@ast-grep/lang-rust";
import { parse as parseTree, registerDynamicLanguage, type SgNode } from "@ast-grep/napi";
import { type Item, parse, parseTolerant, token } from "tokentree/parse";
import { compare, scale, type Suite } from "../harness";
import { readRustSources } from "../sources";

/** A function's name, its receiver, the pattern and type of each parameter, and its result, as text. */
type Signature = (string | undefined)[];

function ourSignatures(items: readonly Item[], found: Signature[] = []): Signature[] {
  for (const item of items) {
    if (item.items) ourSignatures(item.items, found);
    if (item.keyword !== "fn") continue;
    const parameters = item.parameters.flatMap(({ pattern, type }) => [pattern.span.text, type.span.text]);
    found.push([item.name.name, item.receiver?.span.text, ...parameters, item.output?.span.text]);
  }
  return found;
}

function theirSignature(node: SgNode): Signature {
  const signature: Signature = [node.field("name")?.text(), undefined];
  for (const parameter of node.field("parameters")?.children() ?? []) {
    const kind = parameter.kind();
    if (kind === "self_parameter") signature[1] = parameter.text();
    else if (kind === "parameter") signature.push(parameter.field("pattern")?.text(), parameter.field("type")?.text());
  }
  return [...signature, node.field("return_type")?.text()];
}

/** Goes only into the items that hold items, as ours does. That is quicker than a search of the whole tree. */
function theirSignatures(list: SgNode | null, found: Signature[] = []): Signature[] {
  for (const node of list?.children() ?? []) {
    const kind = String(node.kind());
    if (kind === "function_item" || kind === "function_signature_item") found.push(theirSignature(node));
    else if (/^(?:impl|trait|mod|foreign_mod)_item$/.test(kind)) theirSignatures(node.field("body"), found);
  }
  return found;
}

const suite: Suite = async ({ directory }) => {
  registerDynamicLanguage({ rust: rustLanguage });
  // A file for `include!` may hold an expression, and no items.
  const texts = readRustSources(directory).filter((text) => parseTolerant(text, token.file).diagnostics.length === 0);
  const count = (read: (text: string) => Signature[]) => () => texts.reduce((sum, text) => sum + read(text).length, 0);
  const theirs = count((text) => theirSignatures(parseTree("rust", text).root()));
  const ours = count((text) => ourSignatures(parse(text, token.file).items));
  await compare(
    `Every signature in ${texts.length} files, from text: ast-grep finds ${theirs()} and tokentree ${ours()}`,
    { "@ast-grep/napi, one thread": theirs, "token.file": ours },
    texts.reduce((sum, text) => sum + text.length, 0),
  );

  console.log("\nAt ten times the size");
  const reading = (make: (size: number) => string) => (size: number) => {
    const text = make(size);
    return () => ourSignatures(parse(text, token.file).items);
  };
  await scale(
    "methods",
    500,
    reading((size) => `impl A { ${"fn f<T>(&self, a: T) -> u8 {} ".repeat(size)}}`),
  );
  await scale(
    "parameters",
    500,
    reading((size) => `fn f(${"a: Vec<u8>, ".repeat(size)}) {}`),
  );
};

export default suite;
