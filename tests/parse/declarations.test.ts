import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Declaration, parse, token } from "tokentree/parse";
import { lex, quote, typescript } from "tokentree/typescript";
import ts from "typescript";

const read = (text: string) => parse(text, token.declaration, { dialect: typescript });
const written = (node?: { span: { text: string } }) => node?.span.text;

function ours(declaration: Declaration) {
  return {
    keyword: declaration.keyword,
    name: written(declaration.name),
    exported: declaration.exported,
    typeParameters: declaration.typeParameters.map((each) =>
      [each, each.name, each.constraint, each.default].map(written),
    ),
    extends: declaration.extends.map(written),
    type: written(declaration.type),
    members: declaration.members.map((member) => ({
      text: written(member),
      kind: member.kind,
      name: written(member.name),
      modifiers: member.modifiers,
      optional: member.optional,
      type: written(member.type),
      value: written(member.value),
      comments: member.comments.map(({ text }) => text),
    })),
  };
}

const { SyntaxKind: Kind } = ts;
const KEYWORDS = new Map([
  [Kind.InterfaceDeclaration, "interface"],
  [Kind.TypeAliasDeclaration, "type"],
  [Kind.ClassDeclaration, "class"],
  [Kind.EnumDeclaration, "enum"],
]);
const MEMBER_KINDS = new Map([
  [Kind.PropertySignature, "property"],
  [Kind.PropertyDeclaration, "property"],
  [Kind.EnumMember, "property"],
  [Kind.MethodSignature, "method"],
  [Kind.MethodDeclaration, "method"],
  [Kind.GetAccessor, "get"],
  [Kind.SetAccessor, "set"],
  [Kind.Constructor, "constructor"],
  [Kind.CallSignature, "call"],
  [Kind.ConstructSignature, "new"],
  [Kind.IndexSignature, "index"],
  [Kind.ClassStaticBlockDeclaration, "block"],
]);

type Reference = ts.InterfaceDeclaration & Pick<Partial<ts.TypeAliasDeclaration>, "type">;

function theirs(node: Reference) {
  const textOf = (part?: ts.Node) => part?.getText();
  const { text } = node.getSourceFile();
  const members = node.type ? (ts.isTypeLiteralNode(node.type) ? node.type.members : []) : node.members;
  const commentsOf = (member: ts.Node) => {
    const isOnSameLine = !text.slice(member.pos, member.getStart()).includes("\n");
    const ranges = (isOnSameLine ? ts.getTrailingCommentRanges : ts.getLeadingCommentRanges)(text, member.pos);
    return (ranges ?? []).map(({ pos, end }) => text.slice(pos, end));
  };
  return {
    keyword: KEYWORDS.get(node.kind),
    name: textOf(node.name),
    exported: node.modifiers?.some(({ kind }) => kind === Kind.ExportKeyword) ?? false,
    typeParameters: (node.typeParameters ?? []).map((each) =>
      [each, each.name, each.constraint, each.default].map(textOf),
    ),
    extends: node.heritageClauses?.find((clause) => clause.token === Kind.ExtendsKeyword)?.types.map(textOf) ?? [],
    type: textOf(node.type),
    members: (members as readonly ts.Node[] as readonly ts.PropertyDeclaration[])
      .filter((member) => !ts.isSemicolonClassElement(member))
      .map((member) => ({
        text: member.getText().replace(/\s*[;,]$/, ""),
        kind: MEMBER_KINDS.get(member.kind),
        name: textOf(member.name),
        modifiers: member.modifiers?.filter(ts.isModifier).map(textOf) ?? [],
        optional: member.questionToken !== undefined,
        type: textOf(member.type),
        value: textOf(member.initializer),
        comments: commentsOf(member),
      })),
  };
}

/** Compares every declaration in a text, at any depth, and gives how many there were. */
function compare(text: string, name = "sample.ts"): number {
  const nodes: ts.Node[] = [ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true)];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  const declarations = nodes.filter((node) => KEYWORDS.has(node.kind)) as Reference[];
  for (const node of declarations) {
    const found = parse(lex(text, { name, start: node.getStart(), end: node.end }), token.declaration);
    expect(ours(found)).toEqual(theirs(node));
  }
  return declarations.length;
}

test("agrees with the TypeScript parser on every declaration in Zod's sources", () => {
  const folder = join(dirname(require.resolve("zod/package.json")), "src");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const counts = names.map((name) => compare(readFileSync(join(folder, name), "utf8"), name));
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(1500);
});

test.each([
  "interface A { a: 1, 'b-c'?: 2; 3: 4\n readonly [Symbol.iterator]: 5\n readonly [key: string]: 6 }",
  "interface A { (): 1; <T>(a: T): 2; new (): 3; new?(): 4; 'new'(): 5; new: 6; m?<T>(): 7; get a(): 8; set a(b) }",
  "interface A { get: 1; set?: 2; readonly: 3; readonly readonly?: 4; get(): 5; constructor(): 6; untyped }",
  "interface A { a: B\n [c]: D\n e: F\n (g): H\n i:\n | J\n | K\n l: M<N>\n <O>(): P }",
  "export default interface A<in out T, const U extends B<T> = C<D<T>>,> extends E<1, 2>, F.G {}",
  "interface A { // brace\n /** a */ a: 1; // after a\n // before b\n /* too */ b: 2; /* c */ c: 3 }",
  "export declare abstract class A<T> extends mix(B, C)<T> implements D, E { abstract a?: T; protected abstract m(): void }",
  "@sealed export class A { @field({ a: 1 }) static readonly a = 1; }",
  "export @sealed class A { #a = 1; b!: B; static #c?: C; accessor d = <T,>(e: T) => e;; static { f() } }",
  "class A { constructor(private a: A); 'constructor'(b) {} static async *m<T>(): G {} get #a() { return 1 } static = 1 }",
  "class A { a = 1\n b\n static\n c() {} [key: string]: 1; ['d']() {} }",
  "export declare const enum A { B, 'c-d' = 1 << 2, /** e */ E = `e`, }",
  "type A<T = {}> = { a: T };",
  "type A<T extends B<C>>= { a: T }[]",
  "type A = { a: 1 } | { b: 2 }",
  "type A<T> = { -readonly [K in keyof T]-?: T[K] }",
  "type type = T extends (infer U extends V)[] ? U : never",
])("agrees with it on %j", (text) => {
  expect(compare(text)).toBe(1);
});

test("reads declarations one after another, and can be peeked", () => {
  const names = parse(lex("type A = B\nexport enum C {} type D = E; type = 1"), (input) => {
    const found = [];
    while (input.peek(token.declaration)) found.push(input.parse(token.declaration).name.name);
    return [...found, String(input.rest())];
  });
  expect(names).toEqual(["A", "C", "D", "type = 1"]);
});

test("reads built tokens, and its parts can be spliced", () => {
  const field = quote`b?: string[]`;
  const { name, members } = parse(quote`class A { #a = 1; ${field} }`, token.declaration);
  expect(String(quote`${name}.${members[0]!.name!} as ${members[1]!.type!}`)).toBe("A.#a as string[]");
});

test.each([
  ["export const a = 1", "1:8: expected `interface`, `type`, `class` or `enum`"],
  ["export type { A }", "1:8: expected `interface`, `type`, `class` or `enum`"],
  ["export default class {}", "1:22: expected the name of the class"],
  ["class extends A {}", "1:7: expected the name of the class"],
  ["type A B", "1:8: expected `=`"],
  ["type A = ;", "1:10: expected type"],
  ["interface A<T U> {}", "1:15: expected `,`"],
  ["interface A", "1:12: unexpected end of input, expected curly braces"],
  ["interface A { a: }", "1:18: unexpected `}`, expected type"],
  ["interface A { a: B c: D }", "1:20: expected `;`"],
  ["enum A { B C }", "1:12: expected `,`"],
])("%j has a fault at its place", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
