/** Where the code of a `<script>` stands in a component's text. */
export interface ComponentScript {
  readonly start: number;
  readonly end: number;
  readonly jsx: boolean;
}

/** Whether a file is a Vue or Svelte component, by its name. */
export const isComponent = (name: string): boolean => /\.(?:vue|svelte)$/i.test(name);

/** The start of a comment or of a tag, or a brace. */
const MARK = /<!--|<(\/?)([a-z][^\s/<>]*)|[{}]/gi;
/** A quoted value may hold a `>`, as in `generic="T extends A<B>"`. */
const IN_TAG = /=\s*(?:"[^"]*"|'[^']*')|>/g;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

/** The script with these attributes, unless they name another language, such as JSON. */
function scriptWith(attributes: string, start: number, end: number): ComponentScript[] {
  const values = new Map(
    Array.from(attributes.matchAll(ATTRIBUTE), ([, name, ...value]) => [name, value.join("").toLowerCase()]),
  );
  const language = values.get("lang") || values.get("type") || "js";
  const isScript = /^(?:[jt]sx?|module|(?:\w+\/)?(?:java|type)script)$/.test(language);
  return isScript ? [{ start, end, jsx: language.endsWith("sx") }] : [];
}

/** Where a global pattern next matches, or else the end of the text. */
const findFrom = (pattern: RegExp, text: string, from: number): number =>
  nextMatch(pattern, text, from)?.index ?? text.length;

/** The first match of a global pattern from a position on. */
function nextMatch(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/**
 * The JavaScript and TypeScript of a Vue or Svelte component. A `<script>` does not count in a comment or a style, in
 * Vue's `<template>`, or in an expression of Svelte's, such as `{@html "<script>…"}`.
 */
export function scriptsIn(text: string, name: string): ComponentScript[] {
  const [opener, closer] = /\.vue$/i.test(name) ? ["<template", "</template"] : ["{", "}"];
  const scripts: ComponentScript[] = [];
  let [at, depth] = [0, 0];
  for (let mark = nextMatch(MARK, text, at); mark; mark = nextMatch(MARK, text, at)) {
    const [written, slash, tag] = mark;
    at = mark.index + written.length;
    if (written === "<!--") at = findFrom(/-->/g, text, at);
    if (written === opener) depth++;
    if (written === closer && depth > 0) depth--;
    // In an expression, a `<` may be an operator.
    if (tag === undefined || (depth > 0 && opener === "{")) continue;
    const attributes = text.slice(at, (at = endOfTag(text, at)));
    const isEmpty = attributes.endsWith("/");
    if (isEmpty && written === opener) depth--;
    if (isEmpty || slash || depth > 0 || (tag !== "script" && tag !== "style")) continue;
    const start = Math.min(at + 1, text.length);
    at = findFrom(new RegExp(`</${tag}[\\s/>]`, "gi"), text, start);
    if (tag === "script") scripts.push(...scriptWith(attributes, start, at));
  }
  return scripts;
}

/** Where the `>` of a tag stands. */
function endOfTag(text: string, from: number): number {
  let found = nextMatch(IN_TAG, text, from);
  while (found && found[0] !== ">") found = IN_TAG.exec(text);
  return found?.index ?? text.length;
}
