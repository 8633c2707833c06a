import type { TokenParser } from "../../parse";
import { token as withoutTypeScript } from "../rust-syntax";
import { declaration } from "./declaration";
import { element } from "./element";
import type { Declaration, JsxElement } from "./nodes";

/** Parsers for each kind of token, and for larger pieces of syntax. All of them can be peeked. */
export const token: typeof withoutTypeScript & {
  /** One TypeScript `interface`, `type`, `class` or `enum`, with its decorators and its `export`. */
  readonly declaration: TokenParser<Declaration>;
  /** One JSX element, or `<>…</>`. */
  readonly element: TokenParser<JsxElement>;
} = Object.freeze({ ...withoutTypeScript, declaration, element });
