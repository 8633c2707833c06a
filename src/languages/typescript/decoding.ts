import { Form, type LiteralMeaning, type StringBody, stringBody, TextBuilder } from "../../lexer";
import { type EscapeRead, readEscape } from "./escapes";
import { LEGACY_OCTAL } from "./numbers";

const withLineFeeds = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);

/** A bad escape, which a tagged template or tolerant lexing lets through, stays as it is written. */
function escapeAt(body: string, backslash: number, isTemplate: boolean): EscapeRead {
  const escape = readEscape(body, backslash, isTemplate);
  return "value" in escape ? escape : { end: escape.end, value: body.slice(backslash, escape.end) };
}

function unescape(body: string, isTemplate: boolean): string {
  if (!body.includes("\\")) return withLineFeeds(body);
  const text = new TextBuilder();
  let at = 0;
  for (let backslash; (backslash = body.indexOf("\\", at)) >= 0;) {
    const escape = escapeAt(body, backslash, isTemplate);
    if (backslash > at) text.add(withLineFeeds(body.slice(at, backslash)));
    text.add(escape.value);
    at = escape.end;
  }
  text.add(withLineFeeds(body.slice(at)));
  return text.toString();
}

/** The value and suffix of a JavaScript literal. */
export function decode(form: Form, text: string): LiteralMeaning {
  switch (form) {
    case Form.Int: {
      const digits = text.replace(/_|n$/g, "");
      return {
        value: BigInt(LEGACY_OCTAL.test(digits) ? `0o${digits}` : digits),
        suffix: text.endsWith("n") ? "n" : "",
      };
    }
    case Form.Float: {
      const digits = text.replaceAll("_", "");
      return { value: Number(digits), suffix: "", digits };
    }
    case Form.Regex: {
      const close = text.lastIndexOf("/");
      return { value: text.slice(1, close), suffix: text.slice(close + 1) };
    }
    case Form.TemplateText:
      return { value: unescape(text, true), suffix: "" };
    case Form.JsxText:
      return { value: withLineFeeds(text), suffix: "" };
    case Form.JsxString:
      return { value: withLineFeeds(text.slice(1, -1)), suffix: "" };
    default:
      return { value: unescape(text.slice(1, -1), false), suffix: "" };
  }
}

/** Where the value of a string, or of the text in a template or an element, is written. */
export function bodyOf(form: Form, text: string): StringBody {
  const quote = form === Form.TemplateText || form === Form.JsxText ? 0 : 1;
  const marks = form === Form.JsxText || form === Form.JsxString ? /\r\n?/g : /\\|\r\n?/g;
  return stringBody(text, quote, text.length - quote, marks, (body, { 0: mark, index }) =>
    mark === "\\" ? escapeAt(body, index, form === Form.TemplateText) : { end: index + mark.length, value: "\n" },
  );
}
