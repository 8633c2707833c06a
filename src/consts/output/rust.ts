import { RUST, spellCharacter, spellFloat, spellString } from "../../languages/rust";
import type { Span } from "../../source";
import {
  docComment,
  Ident,
  ident,
  join,
  quote,
  quoteSpanned,
  safeIdent,
  TokenError,
  type TokenStream,
} from "../../tokens";
import type { Constant } from "../run/statements";
import { referent, type ValueType } from "../values/types";
import type { List, Scalar } from "../values/value";
import type { Target } from "./listing";
import { type Notation, valueTokens } from "./value-writer";

/** A number that reads as this `f32` and has few digits. */
function shortSingle(value: number): number {
  for (let digits = Math.abs(value) < 2 ** -126 ? 1 : 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    // rustc rounds the digits once and this test rounds them twice, so stay clear of the midpoints between two values.
    const step = short * Number.EPSILON;
    if (Math.fround(short - step) === value && Math.fround(short + step) === value) return short;
  }
  return Number(value.toPrecision(9));
}

function float(value: number, name: string): string {
  if (Number.isNaN(value)) return `${name}::NAN`;
  if (!Number.isFinite(value)) return `${name}::${value < 0 ? "NEG_" : ""}INFINITY`;
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  return spellFloat(name === "f32" ? shortSingle(value) : value);
}

function scalar(value: Scalar, declared: ValueType, span: Span): string {
  switch (value.kind) {
    case "float": {
      const type = referent(declared);
      return float(value.value, type.kind === "float" ? type.name : "f64");
    }
    case "char":
      return spellCharacter(value.value);
    case "string": {
      const text = spellString(value.value);
      if (text !== undefined) return text;
      throw new TokenError("a Rust string cannot hold a lone surrogate", span, { code: "no-counterpart" });
    }
    default:
      return String(value.value);
  }
}

function prefix(value: Scalar | List, declared: ValueType): string {
  let [type, references] = [declared, 0];
  for (; type.kind === "reference"; type = type.target) references++;
  // A string literal is a reference already.
  if (value.kind === "string") return "&".repeat(Math.max(references - 1, 0));
  return declared.kind === "any" && value.kind === "array" && value.isBorrowed ? "&" : "&".repeat(references);
}

const NOTATION: Notation = { lexicon: RUST, indent: "    ", scalar, prefix };

/** The type with its lengths filled in. */
function typeTokens(type: ValueType, span: Span): TokenStream {
  const quote = quoteSpanned(span);
  if (type.kind === "reference") {
    const target = typeTokens(type.target, span);
    return type.lifetime ? quote`&${type.lifetime} ${target}` : quote`&${target}`;
  }
  // A declared type that is neither a primitive, an array nor a reference always has its tokens.
  if (type.kind !== "array" && !("name" in type)) return (type as ValueType & { kind: "any" }).tokens!;
  if (type.kind !== "array") return quote`${ident(type.name, span)}`;
  const { length } = type;
  const element = typeTokens(type.element, span);
  return length ? quote`[${element}; ${length.tokens ?? length.count!.value}]` : quote`[${element}]`;
}

/** Respelled like other TypeScript words, `pub` would become `r#pub`. */
function visibilityTokens(written: TokenStream): TokenStream {
  if (written.lexicon === NOTATION.lexicon) return written;
  const words = written.inLexicon(RUST);
  return words.transform((token) =>
    token.type === "Ident" && token.name === "pub" ? new Ident("pub", token.span) : undefined,
  );
}

/** A program in TypeScript's tokens may name a constant `Self` or `crate`, which Rust cannot even write raw. */
function declaredName(name: Ident): Ident {
  return RUST.isKeyword(name.name) ? safeIdent(name.name).withSpan(name.span) : name;
}

function declare(constant: Constant): TokenStream {
  const { jsDoc, attributes, visibility, name, type: written, span } = constant.statement;
  const quote = quoteSpanned(span);
  const head = quote`${visibilityTokens(visibility)} const ${declaredName(name)}: ${typeTokens(constant.type, written.span)}`;
  const docs = jsDoc === undefined ? undefined : docComment(jsDoc.toWellFormed());
  const item = quote`${head} = ${valueTokens(constant, head, NOTATION)};`;
  return quote`${join([docs, ...attributes, item], "\n")}`;
}

/** Constants as Rust items. */
export const RUST_TARGET: Target = { quote, declare };
