import type { Dialect } from "tokentree";
import { pattern, type SearchOptions } from "tokentree/match";

const plain = (value: unknown): unknown => (Array.isArray(value) ? value.map(plain) : value?.toString());

/** Captures with text in place of their tokens. */
export const textsOf = (captures: object | undefined) =>
  captures && Object.fromEntries(Object.entries(captures).map(([name, value]) => [name, plain(value)]));

/** The text of each match. */
export const found = (text: string, input: string, dialect?: Dialect, options?: SearchOptions) =>
  pattern(text, { dialect })
    .findAll(input, options)
    .map(({ span }) => span.text);

/** The input after a rewrite. */
export const rewritten = (text: string, template: string, input: string, dialect?: Dialect) =>
  String(pattern(text, { dialect }).replace(input, template));
