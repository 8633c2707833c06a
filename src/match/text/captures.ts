// These types parse a pattern's text at compile time, to infer its captures. `parts.ts` does the same at run time.
import type { Group, Ident, Literal, LiteralOf, TokenStream, TokenTree } from "../../tokens";
import type { GrammaticalName, MarkupName } from "./fragments";

/** What one name captures: a token or a stream, in an array for each `*` or `+` around it, or nothing. */
export type Captured = TokenTree | TokenStream | undefined | readonly Captured[];

interface FragmentTypes extends Record<GrammaticalName | "any" | "expr_2021", TokenStream> {
  ident: Ident;
  literal: Literal;
  str: LiteralOf<"Str">;
  tt: TokenTree;
  block: Group;
}

/** The union of the characters in a text. */
type AnyOf<Text> = Text extends `${infer First}${infer Rest}` ? First | AnyOf<Rest> : never;

type Blank = " " | "\t" | "\r" | "\n";
type CountSign = "*" | "+" | "?";
type Sign = CountSign | AnyOf<"!#%&,-./:;<=>@\\^|~">;
type Significant = "$" | "(" | ")" | '"' | "'";
type NotInWord = Blank | Sign | Significant | "[" | "]" | "{" | "}" | "`";

/** The word at the start of a text, and the rest. */
type TakeWord<Text, Word extends string = ""> = Text extends `${infer First}${infer Rest}`
  ? First extends NotInWord
    ? [Word, Text]
    : TakeWord<Rest, `${Word}${First}`>
  : [Word, ""];

type TrimStart<Text> = Text extends `${Blank}${infer Rest}` ? TrimStart<Rest> : Text;

/** The `*`, `+` or `?` that follows a repetition after any separator, or `""` if the `$( … )` is no repetition. */
type CountAfter<Text, Signs extends unknown[] = []> =
  TrimStart<Text> extends `${infer First}${infer Rest}`
    ? First extends CountSign
      ? First
      : First extends Sign
        ? Signs extends [unknown, unknown, unknown]
          ? ""
          : CountAfter<Rest, [...Signs, First]>
        : Signs extends []
          ? TrimStart<TakeWord<TrimStart<Text>>[1]> extends `${infer Count extends CountSign}${string}`
            ? Count
            : ""
          : ""
    : "";

/** The name and the type of one capture. The captures of a pattern are collected as a union of these. */
type NamedCapture = [name: string, type: unknown];

type Repeated<Found, Count> = Found extends [infer Name, infer Type]
  ? [Name, Count extends "?" ? Type | undefined : Count extends "" ? Type : Type[]]
  : never;

/** For each open parenthesis: whether it is a repetition, and what was found before it. */
type OpenParenthesis = [isRepetition: boolean, before: unknown];

type ScanPattern<Text, Own, Found, Open extends OpenParenthesis[]> =
  // The compiler allows a thousand steps, so plain text is passed four characters at a time.
  Text extends `${infer A}${infer B}${infer C}${infer D}${infer Far}`
    ? [Extract<A | B | C | D, Significant>] extends [never]
      ? ScanPattern<Far, Own, Found, Open>
      : A extends Significant
        ? ScanSignificant<Text, Own, Found, Open>
        : ScanPattern<`${B}${C}${D}${Far}`, Own, Found, Open>
    : Text extends `${infer A}${infer Rest}`
      ? A extends Significant
        ? ScanSignificant<Text, Own, Found, Open>
        : ScanPattern<Rest, Own, Found, Open>
      : Found;

type ScanSignificant<Text, Own, Found, Open extends OpenParenthesis[]> = Text extends `$$${infer Rest}`
  ? ScanPattern<Rest, Own, Found, Open>
  : Text extends `$(${infer Rest}`
    ? ScanPattern<Rest, Own, never, [[true, Found], ...Open]>
    : Text extends `(${infer Rest}`
      ? ScanPattern<Rest, Own, never, [[false, Found], ...Open]>
      : Text extends `)${infer Rest}`
        ? Open extends [[infer IsRepetition, infer Before], ...infer Outer extends OpenParenthesis[]]
          ? ScanPattern<Rest, Own, Before | Repeated<Found, IsRepetition extends true ? CountAfter<Rest> : "">, Outer>
          : ScanPattern<Rest, Own, Found, Open>
        : Text extends `$${infer Rest}`
          ? ScanPattern<Rest, Own, Found | VariableAt<TakeWord<Rest>, Own>, Open>
          : ScanPattern<AfterQuote<Text>, Own, Found, Open>;

type VariableAt<Parts, Own> = Parts extends [infer Name extends string, infer After]
  ? Name extends "" | "_"
    ? never
    : TrimStart<After> extends `:${infer Rest}`
      ? CaptureOf<
          Name,
          TakeWord<TrimStart<Rest>>[0],
          (string extends Own ? UnknownFragment<After> : Own) | MarkupFragment<After>
        >
      : never
  : never;

/** Where the names of the user's fragments are not known, any word that touches the colon may be one. */
type UnknownFragment<After> = After extends `:${infer Rest}`
  ? Exclude<TakeWord<Rest>[0], keyof FragmentTypes | "">
  : never;

/** The fragments for JSX must touch the colon. Each captures a stream, as those of the user's do. */
type MarkupFragment<After> = After extends `:${infer Rest}` ? Extract<TakeWord<Rest>[0], MarkupName> : never;

type CaptureOf<Name, Fragment, Own> = Fragment extends Own
  ? [Name, TokenStream]
  : Fragment extends keyof FragmentTypes
    ? [Name, FragmentTypes[Fragment]]
    : never;

/** Skips a string or a character. A `'` may start a lifetime, so it counts as a quote only around one character. */
type AfterQuote<Text> = Text extends `"${infer Rest}`
  ? AfterString<Rest>
  : Text extends `'${Significant}'${infer Rest}`
    ? Rest
    : Text extends `'${infer Rest}`
      ? Rest
      : "";

type AfterString<Text> = Text extends `${infer Body}"${infer Rest}`
  ? Body extends `${string}\\\\`
    ? Rest
    : Body extends `${string}\\`
      ? AfterString<Rest>
      : Rest
  : Text;

type CapturesFrom<Found> = { readonly [Each in Extract<Found, NamedCapture> as Each[0]]: Each[1] } & {};

/**
 * What a pattern with this text captures, where `Own` are the names in its `fragments` option. Text that the compiler
 * does not know may capture anything.
 */
export type Captures<Text extends string = string, Own extends string = never> = string extends Text
  ? Readonly<Record<string, Captured>>
  : CapturesFrom<ScanPattern<Text, Own, never, []>>;
