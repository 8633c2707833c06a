import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type } from "arktype";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { TokenStream } from "tokentree";
import * as api from "tokentree/decode";
import ts from "typescript";
import { d, decode, decoder, type Infer, type Schema, type SchemaLike, type Spanned } from "tokentree/decode";
import { type Parser, type Path, token } from "tokentree/parse";
import * as v from "valibot";
import { z } from "zod";
import { ROOT } from "../support/compilers";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `infers<T>()(schema)` compiles only if the schema gives exactly `T`. */
function infers<T>() {
  return <S extends SchemaLike>(schema: S, ...proof: Same<Infer<S>, T> extends true ? [] : [never]) => [schema, proof];
}

infers<string>()(d.string);
infers<string>()(d.char);
infers<boolean>()(d.bool);
infers<boolean>()(d.flag);
infers<Uint8Array>()(d.bytes);
infers<null>()(d.unit);
infers<number>()(d.union(d.u8, d.u16, d.u32, d.usize, d.i8, d.i16, d.i32, d.isize, d.f32, d.f64));
infers<bigint>()(d.union(d.u64, d.u128, d.i64, d.i128));
infers<unknown>()(d.any);
infers<TokenStream>()(d.tokens);
infers<Path>()(d.parsed(token.path));
infers<number | undefined>()(d.option(d.u8));
infers<"a" | "b">()(d.withDefault(d.enum(["a", "b"]), "a"));
infers<string[]>()(d.withDefault(d.array(d.string), []));
infers<[number, string]>()(d.tuple(d.u8, d.string));
infers<{ a: number; b: { c: string | undefined } }>()(d.struct({ a: d.u8, b: d.struct({ c: d.option(d.string) }) }));
infers<{ kind: "A" | "B" }>()(d.struct({ kind: d.enum(["A", "B"]) }, { rename: { kind: "type" } }));
infers<Map<number[], boolean>>()(d.map(d.array(d.u8), d.bool));
infers<[string, bigint][]>()(d.entries(d.string, d.u64));
infers<{ variant: "A"; value: null } | { variant: "B"; value: number }>()(d.variants({ A: d.unit, B: d.u8 }));
infers<string | number>()(d.union(d.string, d.u8));
infers<Spanned<number>>()(d.spanned(d.lazy(() => d.u8)));
infers<{ a: number; b: number; c: number }>()(
  d.struct({
    a: z.string().transform(Number),
    b: v.pipe(v.string(), v.transform(Number)),
    c: type("string").pipe((text) => text.length),
  }),
);
infers<{ a: number }>()(z.object({ a: z.number().default(1) }));
infers<{ a: number }>()(v.object({ a: v.optional(v.number(), 1) }));
infers<{ a: number }>()(type({ a: "number = 1" }));
infers<Date>()(z.date() as StandardSchemaV1<unknown, Date>);

export function misuses(): void {
  // @ts-expect-error -- the check itself can fail
  infers<number>()(d.u64);
  // @ts-expect-error -- a default has the schema's type
  d.withDefault(d.u8, "1");
  // @ts-expect-error -- options name fields
  d.struct({ a: d.u8 }, { flatten: ["b"] });
  // @ts-expect-error -- a parser is no schema
  d.array(token.path);
}

test("a recursive schema is typed by an annotation", () => {
  interface Menu {
    items: Menu[];
  }
  const Menu: Schema<Menu> = d.struct({ items: d.array(d.lazy(() => Menu)) });
  const parser: Parser<Menu> = decoder(Menu);
  const menu: Menu = decode("items = [{ items = [] }]", d.parsed(parser));
  expect(menu).toEqual({ items: [{ items: [] }] });
});

test("the entry point exports only what is documented", () => {
  expect(Object.keys(api).sort()).toEqual(["d", "decode", "decoder", "syntax"]);
});

test("neither the code nor the published types import a package", () => {
  const folder = join(ROOT, "dist");
  const files = readdirSync(folder).filter((name) => /^decode\..*[jt]s$/.test(name));
  expect(files).toContain("decode.d.ts");
  const importsPackage = (name: string) =>
    ts
      .preProcessFile(readFileSync(join(folder, name), "utf8"), true, true)
      .importedFiles.some(({ fileName }) => !fileName.startsWith("."));
  expect(files.filter(importsPackage)).toEqual([]);
});
