/** Where a piece of code stands in a component's text. */
export interface CodeRange {
  readonly start: number;
  readonly end: number;
}

/** The code of a `<script>`. */
interface ComponentScript extends CodeRange {
  readonly jsx: boolean;
}

/** Whether a file is a Vue or Svelte component, by its name. */
export const isComponent = (name: string): boolean => /\.(?:vue|svelte)$/i.test(name);

/** The start of a comment or of a tag, or a brace. */
const MARK = /<!--|<(\/?)([a-z][^\s/<>]*)|\{/gi;
/** A quoted value may hold a `>`, as in `generic="T extends A<B>"`. */
const IN_TAG = /=\s*(?:"[^"]*"|'[^']*')|[>{]/g;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
/** An attribute of Vue's whose value is code. */
const DIRECTIVE = /[\s(,](?:v-|[:@#])[^\s=]*\s*=\s*["'](?<value>(?<=")[^"]*|[^']*)/g;
/** In Pug, an interpolation or a directive. A comment and an element with `v-pre` take in the lines indented under them. */
const IN_PUG = RegExp(
  String.raw`^([ \t]*)(?://|.*\bv-pre\b).*(?:[\r\n]+\1[ \t].*)*|\{\{(?<inBraces>[^]{0,5000}?)(?=\}\})|${DIRECTIVE.source}`,
  "gm",
);
/** A brace, or a string on one line. */
const IN_BRACES = /[{}]|"[^"\n]{0,1000}"|'[^'\n]{0,1000}'/g;
/** Any other language of a script, such as JSON, is passed over. */
const SCRIPT_LANGUAGE = /^(?:[jt]sx?|module|(?:\w+\/)?(?:javascript|typescript|babel))$/;

/** The language that the attributes of a block name, if any. */
function languageOf(attributes: string): string | undefined {
  const values = new Map(
    Array.from(attributes.matchAll(ATTRIBUTE), ([, name, ...value]) => [name, value.join("").toLowerCase()]),
  );
  return values.get("lang") || values.get("type") || undefined;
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
 * another block of Vue's, or in an expression of Svelte's, such as `{@html "<script>…"}`. The expressions in the markup
 * are added to `expressions`.
 */
export function scriptsIn(text: string, name: string, expressions: CodeRange[] = []): ComponentScript[] {
  const isVue = /\.vue$/i.test(name);
  const scripts: ComponentScript[] = [];
  const skipCode = isVue
    ? undefined
    : (_: string, start: number): number => noted(expressions, start, endOfBraces(text, start));
  let at = 0;
  for (let tag = nextTag(text, at, skipCode, !isVue); tag; tag = nextTag(text, at, skipCode, !isVue)) {
    const { name, attributes, end: start } = tag;
    const isBlock = !tag.closes && !attributes.endsWith("/") && (isVue || name === "script" || name === "style");
    if (!isBlock) at = noteBraces(expressions, tag, text);
    else if (isVue && name === "template" && (languageOf(attributes) ?? "html") === "html")
      at = endOfTemplate(text, start, expressions);
    else at = endOfRawText(text, start, name);
    if (isVue && name === "template" && languageOf(attributes) === "pug")
      noteCode(expressions, IN_PUG, text.slice(start, at), start);
    const language = isBlock && name === "script" ? (languageOf(attributes) ?? "js") : "";
    if (SCRIPT_LANGUAGE.test(language)) scripts.push({ start, end: at, jsx: /sx$|babel$/.test(language) });
  }
  return scripts;
}

/** Adds a range to a list, and gives its end. */
function noted(ranges: CodeRange[], start: number, end: number): number {
  ranges.push({ start, end });
  return end;
}

/** Adds the code that ends each match of a pattern to a list. The markup stands at `start` in the component. */
function noteCode(ranges: CodeRange[], pattern: RegExp, markup: string, start: number): void {
  for (const { 0: found, index, groups } of markup.matchAll(pattern)) {
    const end = start + index + found.length;
    noted(ranges, end - (groups!.value ?? groups!.inBraces ?? "").length, end);
  }
}

/** Adds what a tag has in braces in Svelte to a list, and gives the tag's end. */
function noteBraces(ranges: CodeRange[], { attributes, end }: MarkupTag, text: string): number {
  for (const { index } of attributes.matchAll(/\{/g)) {
    const start = end - 1 - attributes.length + index;
    if (start >= (ranges.at(-1)?.end ?? 0)) noted(ranges, start, endOfBraces(text, start));
  }
  return end;
}

/** An opening or closing tag, which ends just before `end`. */
interface MarkupTag {
  readonly name: string;
  readonly closes: boolean;
  readonly attributes: string;
  readonly end: number;
}

/** The next tag outside comments. `skipCode` gives the end of the code that a `{` may start, in which `<` is no tag. */
function nextTag(
  text: string,
  from: number,
  skipCode?: (text: string, brace: number) => number,
  hasCodeInTags = false,
): MarkupTag | undefined {
  for (let mark = nextMatch(MARK, text, from); mark; mark = nextMatch(MARK, text, from)) {
    const [written, slash, name] = mark;
    from = mark.index + written.length;
    if (name !== undefined) {
      const end = endOfTag(text, from, hasCodeInTags);
      return { name, closes: slash !== "", attributes: text.slice(from, end), end: Math.min(end + 1, text.length) };
    }
    from = written === "{" ? (skipCode?.(text, mark.index) ?? from) : findFrom(/-->/g, text, from);
  }
  return undefined;
}

/** The end of an expression of Svelte's. A brace in a string does not count. */
function endOfBraces(text: string, brace: number): number {
  let depth = 0;
  for (let found = nextMatch(IN_BRACES, text, brace); found; found = IN_BRACES.exec(text)) {
    if (found[0] === "{") depth++;
    if (found[0] === "}" && --depth === 0) return found.index + 1;
  }
  return text.length;
}

/** The end of Vue's `<template>`, which may hold others. */
function endOfTemplate(text: string, start: number, expressions: CodeRange[]): number {
  const lastCloser = text.lastIndexOf("}}");
  const skipCode = (_: string, brace: number): number =>
    text[brace + 1] === "{" && brace < lastCloser ? noted(expressions, brace, text.indexOf("}}", brace)) : brace + 1;
  let depth = 1;
  for (let tag = nextTag(text, start, skipCode); tag; tag = nextTag(text, tag.end, skipCode)) {
    noteCode(expressions, DIRECTIVE, tag.attributes, tag.end - 1 - tag.attributes.length);
    if (tag.name === "template" && !tag.attributes.endsWith("/")) depth += tag.closes ? -1 : 1;
    if (depth === 0) return tag.end;
    // Vue shows what stands in an element with `v-pre` as it is written.
    if (/\sv-pre(?:\s|$)/.test(tag.attributes) && !tag.attributes.endsWith("/")) {
      const end = endOfRawText(text, tag.end, tag.name);
      if (end < text.length) tag = { ...tag, end };
    }
  }
  return text.length;
}

/** Where the closing tag starts of an element in which nothing else is markup. */
function endOfRawText(text: string, start: number, name: string): number {
  return findFrom(new RegExp(`</${name.replace(/\W/g, "\\$&")}[\\s/>]`, "gi"), text, start);
}

/** Where the `>` of a tag stands. With `hasCode`, as in Svelte, one in braces does not count. */
function endOfTag(text: string, from: number, hasCode: boolean): number {
  let found = nextMatch(IN_TAG, text, from);
  while (found && found[0] !== ">") {
    const end = hasCode && found[0] === "{" ? endOfBraces(text, found.index) : IN_TAG.lastIndex;
    // Braces that seem never to end hold something that was misread, such as a regular expression.
    hasCode &&= end < text.length;
    found = nextMatch(IN_TAG, text, hasCode ? end : IN_TAG.lastIndex);
  }
  return found?.index ?? text.length;
}
