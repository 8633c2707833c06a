import { type Markup, NOT_CODE, type Rule } from "../../grammar";
import { type Ident, stringValueOf } from "../../tokens";
import type { FragmentName } from "../text/fragments";
import type { AttributePart, ElementPart, PartOf, PatternPart } from "../text/parts";
import type { PatternText, Variable } from "../text/pattern-text";
import type { Program } from "./program";

/** How to match some tokens of an element. */
export type RegionTest =
  /** The tokens have exactly these texts. */
  | { readonly kind: "texts"; readonly texts: readonly string[] }
  /** A string or a text with this value, in braces or not. */
  | { readonly kind: "string"; readonly value: string }
  /** Any tokens, and what is inside the braces if they are a pair of those. */
  | { readonly kind: "capture"; readonly variable: Variable | undefined; readonly fragment: FragmentName }
  /** The program matches the tokens themselves; what is in the braces that they are; or that, or else themselves. */
  | { readonly kind: "bare" | "braced" | "either"; readonly program: Program };

/** How to match one attribute, or all that are left. */
export type AttributeTest =
  | { readonly kind: "one" | "rest"; readonly variable: Variable | undefined }
  | { readonly kind: "named"; readonly name: RegionTest; readonly value: RegionTest | undefined };

/** How to match one child, any run of them, or a space if there is one. */
type ChildTest =
  RegionTest | { readonly kind: "run"; readonly variable: Variable | undefined } | { readonly kind: "space" };

/** An element of a pattern, ready to be matched. */
export interface ElementTest {
  readonly name: RegionTest;
  /** Without this, the element may have any type arguments. */
  readonly typeArguments: RegionTest | undefined;
  readonly attributes: readonly AttributeTest[];
  readonly children: readonly ChildTest[];
}

/** Compiles some parts of the pattern as a program of their own, for a level that this rule reads. */
type PartCompiler = (parts: readonly PatternPart[], rule: Rule | undefined) => Program;

const soleVariable = (parts: readonly PatternPart[]): PartOf<"variable"> | undefined =>
  parts.length === 1 && parts[0]!.kind === "variable" ? parts[0] : undefined;

/** Turns an element of a pattern into the tests for its parts. */
export function compileElement(
  part: ElementPart,
  { variables }: PatternText,
  markup: Markup,
  compile: PartCompiler,
): ElementTest {
  const nameTest = (parts: readonly PatternPart[]): RegionTest => {
    const { name, fragment } = soleVariable(parts) ?? {};
    if (fragment === "path" || fragment === "any") return { kind: "capture", variable: variables.get(name!), fragment };
    if (parts.some(({ kind }) => kind === "variable")) return { kind: "bare", program: compile(parts, NOT_CODE) };
    const textsOf = (each: PatternPart): string[] =>
      each.kind === "token" ? [(each.token as Ident).name] : [...each.span.text];
    return { kind: "texts", texts: parts.flatMap(textsOf) };
  };
  const valueTest = (value: PatternPart, inBraces: Rule): RegionTest => {
    if (value.kind === "token") return { kind: "string", value: stringValueOf(value.token)! };
    if (value.kind === "group") return { kind: "braced", program: compile(value.inside.parts, inBraces) };
    const { name, fragment } = soleVariable([value]) ?? {};
    if (fragment === "expr" || fragment === "any") return { kind: "capture", variable: variables.get(name!), fragment };
    return { kind: fragment === "tt" || fragment === "block" ? "bare" : "either", program: compile([value], inBraces) };
  };
  const attributeTest = ({ name, value }: AttributePart): AttributeTest => {
    const only = value ? undefined : soleVariable(name);
    const kind =
      only?.fragment === "attr" ? "one" : only?.fragment === "attrs" || only?.fragment === "any" ? "rest" : undefined;
    if (kind) return { kind, variable: variables.get(only!.name) };
    return {
      kind: "named",
      name: nameTest(name),
      value: value && valueTest(value, name.length > 0 ? markup.valueInBraces : markup.childInBraces),
    };
  };
  const childTests = (child: PatternPart): ChildTest[] => {
    if (child.kind === "variable" && (child.fragment === "children" || child.fragment === "any"))
      return [{ kind: "run", variable: variables.get(child.name) }];
    const text = child.kind === "token" ? stringValueOf(child.token) : undefined;
    return text === "" ? [] : text?.trim() === "" ? [{ kind: "space" }] : [valueTest(child, markup.childInBraces)];
  };
  return {
    name: nameTest(part.name),
    typeArguments:
      part.typeArguments.length > 0 ? { kind: "bare", program: compile(part.typeArguments, NOT_CODE) } : undefined,
    attributes: part.attributes.map(attributeTest),
    children: part.children.flatMap(childTests),
  };
}
