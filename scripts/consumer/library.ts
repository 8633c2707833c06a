// A user's library that emits declarations: each inferred type below must be one that it can name.
import { join, lex, lexTolerant, Literal, quoteSpanned, Span, TokenError } from "tokentree";
import { type Arguments, ConstEnv, type ConstResult, fn, objectType, param, type Params } from "tokentree/consts";
import { d, decoder, type SchemaLike, syntax } from "tokentree/decode";
import { expand } from "tokentree/expand";
import { keyword, parse, parseMeta, type ParseStream, punct, readType, token } from "tokentree/parse";
import * as typescript from "tokentree/typescript";

const stream = lex("struct A<T>(T);");
const item = parse(stream, token.item);
const metas = parseMeta("a(b)");

export const literals = [...stream].filter((tree) => tree.type === "Literal").filter(({ kind }) => kind !== "Str");
export const core = [Literal.int(1), join([], ","), quoteSpanned(Span.none), lexTolerant(""), stream.toJSON()] as const;
export const places = [stream.span.source, stream.span.toJSON(), stream.trailingComments] as const;
export const labels = new TokenError("").diagnostics.map((diagnostic) => diagnostic.labels);
export const { str, int } = Literal;
export const namespaces = { Literal, d, syntax, token, param };
export const { lex: lexTypeScript, value } = typescript;

export const parsers = { ...token, word: keyword("word"), arrow: punct("=>") };
export const items = [
  item.keyword === "struct" && item,
  item.keyword === "enum" && item,
  item.keyword === "fn" && item,
  item.keyword === "fn" && item.parameters,
  item.keyword === "impl" && item,
  item.keyword === "trait" && item,
  item.keyword === "use" && item.imports,
  item.keyword === "const" && item,
  item.keyword === "type" && item,
  item.keyword === "mod" && item,
  item.keyword === "extern" && item,
];
export const named = item.variants?.filter((variant) => variant.style === "Named").map(({ fields }) => fields);
export const tuples = item.variants?.filter((variant) => variant.style !== "Named");
export const paths = item.fields?.map(({ type }) => readType(type)).filter((type) => type.kind === "Path");
export const typeParams = item.generics.params.filter((generic) => generic.kind === "Type");
export const nested = metas.filter((meta) => meta.kind === "List").flatMap((list) => list.nested);
export const expected = <Text extends string>(input: ParseStream, text: Text) => input.parse(text);
export const lookahead = (input: ParseStream) => input.lookahead();

export const { struct, variants, spanned, u64 } = d;
export const Shape = variants({ Circle: struct({ radius: spanned(u64) }) });
export const listOf = <S extends SchemaLike>(schema: S) => decoder(d.array(schema), { syntax: syntax.jsony });

export const params = { ...param };
export const builder = objectType<{ count: number }>("Counter");
export const instance = builder.seal().newInstance({ count: 0 });
export const define = <const P extends Params>(list: P, run: (...args: Arguments<P>) => ConstResult) => fn(list, run);
export const values = new ConstEnv().evaluate("");

export const map = expand("").then((result) => result.map);

// @ts-expect-error Spans come from the lexer.
export const forged = (): unknown => new Span();
// @ts-expect-error The types are there, and have not turned into `any`.
export const mistyped: string = stream.length;
