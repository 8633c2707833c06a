import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withoutExceptions } from "../../scripts/released/releases";
import { surfaceFaults } from "../../scripts/released/surface";
import { inScratchFolder } from "../support/compilers";

const RELEASED = `
  declare class Node { #private; text(): string }
  export interface Struct extends Node { keyword: "struct" }
  export interface Enum extends Node { keyword: "enum" }
  export type Item = Struct | Enum;
  export type Style = "named" | "tuple";
  export interface Context { dialect: "rust" | "typescript" }
  export type Output = string | Node;
  export type Macro = (item: Item, context: Context) => Output;
  export interface Macros { macros?: Record<string, Macro> }
  export interface Syntax { colon: boolean }
  interface Spec { open: string }
  export interface Options extends Macros { syntax?: Syntax; specs?: readonly Spec[]; mode?: "fast" | "slow" }
  export interface Result { code: string; severity: "error" | "warning"; help: string | undefined }
  export function expand(input: string, options?: Options): Promise<Result>;

  export interface Dialect { lex: (text: string) => Node }
  export const rust: Dialect;
  export interface Match<C = Record<string, Node | Node[]>> { captures: C }
  export interface Pattern<C> {
    (input: Node): C;
    replace(replacement: (match: Match<C>) => string, search?: { inside?: Pattern<unknown> }): string;
  }
  export function pattern<C>(source: string, dialect?: Dialect): Pattern<C>;
  export {};
`;

/** The faults of a package whose declarations are the released ones with one change. */
function faultsAfter(before: string, after: string): string[] {
  expect(RELEASED.split(before)).toHaveLength(2);
  return inScratchFolder((folder) => {
    const [release, current] = [RELEASED, RELEASED.replace(before, after)].map((declarations, index) => {
      const home = join(folder, String(index));
      mkdirSync(home);
      writeFileSync(join(home, "package.json"), JSON.stringify({ name: "lib", exports: { ".": "./main.js" } }));
      writeFileSync(join(home, "main.d.ts"), declarations);
      return home;
    });
    return surfaceFaults(release!, current!);
  });
}

test.each([
  ["Context", "interface Context {"],
  ["Syntax", "interface Syntax {"],
  ["Spec", "interface Spec {"],
  ["Dialect", "interface Dialect {"],
  ["Options", "extends Macros {"],
  ["Options", "interface Macros {"],
  ["Pattern.replace(search)", "search?: {"],
])("users build %s, so a new member after `%s` must be optional", (name, start) => {
  expect(faultsAfter(start, `${start} added: number;`)).toEqual([`${name}.added is new and required`]);
  expect(faultsAfter(start, `${start} added?: number;`)).toEqual([]);
});

test.each([
  ["Struct | Enum", 'Struct | Enum | { keyword: "fn" }', 'Item gained the member { keyword: "fn"; }'],
  ['"warning"', '"warning" | "note"', 'Result.severity gained the member "note"'],
  ['"tuple"', '"tuple" | "unit"', 'Style gained the member "unit"'],
  ["Node[]>>", "Node[] | null>>", expect.stringMatching(/^Match.* gained the member null/)],
  ['"typescript"', '"typescript" | "css"', 'Context.dialect gained the member "css"'],
  ["text(): string", "text(): string | null", "Struct.text() gained the member null"],
  ["code: string", "code?: string", "Result.code became optional"],
  ["code: string;", "", "Result.code is gone"],
  ["syntax?:", "syntax:", "Options.syntax became required"],
  ['"fast" | "slow"', '"fast"', 'Options.mode is no longer "slow"'],
  ["input: string", "input: number", "lib.expand(input) is no longer string"],
  ["options?:", "options:", expect.stringContaining("lib.expand no longer takes the arguments")],
  ["context: Context", "context: Context, more: 1", expect.stringContaining("Macro no longer takes the arguments")],
  ["export const rust: Dialect;", "", "lib.rust is gone"],
  ["export interface Syntax", "interface Syntax", "lib: the type Syntax is gone"],
  ["open: string", "open: Unknown", expect.stringContaining("Cannot find name 'Unknown'")],
])("changing `%s` to `%s` is a fault", (before, after, fault) => {
  expect(faultsAfter(before, after)).toContainEqual(fault);
});

test.each([
  ["a method of a pattern, though an option takes one", "(input: Node): C;", "(input: Node): C; edits(): string[];"],
  ["a member of a match, which only a callback gets", "captures: C", "captures: C; depth: number"],
  ["a member of an item, though a macro takes one", 'keyword: "enum"', 'keyword: "enum"; variants: Node[]'],
  ["a member of a result", "code: string", "code: string; map: string"],
  ["a narrower result", "string | undefined", "string"],
  ["a wider option", '"slow"', '"slow" | "exact"'],
  ["a wider argument", "input: string", "input: string | Uint8Array"],
  ["a wider argument of a dialect", "text: string", "text: string | Uint8Array"],
  ["a wider output of macros", "string | Node", "string | Node | Node[]"],
  ["an optional argument", "dialect?: Dialect", "dialect?: Dialect, lines?: boolean"],
  ["another argument for a callback", "match: Match<C>", "match: Match<C>, index: number"],
  ["a new export", "export {};", "export function count(options: { of: string }): number; export {};"],
])("%s is harmless", (_, before, after) => {
  expect(faultsAfter(before, after)).toEqual([]);
});

test("a type may be split by a tag, if the parts keep its members and have just its values", () => {
  const whole = 'interface Result { code: string; severity: "error" | "warning"; help: string | undefined }';
  const splitInto = (...cases: string[]) =>
    faultsAfter(
      whole,
      `type Result = { help: string | undefined } & (${cases.map((one) => `{ ${one} }`).join(" | ")});`,
    );
  const [error, warning] = ['severity: "error"; code: string', 'severity: "warning"; code: string'];
  expect(splitInto(error, `${warning}; lint: string`)).toEqual([]);
  expect(splitInto(error, 'severity: "warning"')).toEqual(["Result.code is gone"]);
  expect(splitInto(error, warning, 'severity: "note"; code: string')).toEqual([expect.stringContaining("gained")]);
});

test("an exception excuses only its own faults, and only while they occur", () => {
  const exceptions = [{ faults: ["Context.fresh is new and required"], reason: "It was released." }];
  const faults = faultsAfter("interface Context {", "interface Context { fresh: string; freshest: string;");
  expect(withoutExceptions(faults, exceptions)).toEqual(["Context.freshest is new and required"]);
  expect(withoutExceptions([], exceptions)).toEqual([expect.stringContaining("does not occur")]);
});
