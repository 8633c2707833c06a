import assert from "node:assert/strict";
import fc from "fast-check";
import * as rust from "tokentree";
import * as typescript from "tokentree/typescript";
import { rustText, typescriptText } from "../support/text";
import { visible } from "../support/trees";

const DIALECTS = [rust, typescript];
const dialect = fc.constantFrom(0, 1);

// Text of either dialect goes into a template of either, and text of any kind is used as a template.
export default fc.property(fc.oneof(rustText, typescriptText), dialect, dialect, fc.nat(), (text, from, to, cut) => {
  const { lex, quote, docComment } = DIALECTS[to]!;
  const at = cut % (text.length + 1);
  const raw = [text.slice(0, at), text.slice(at)];
  try {
    for (const value of [rust.ident("r"), 1, "s"]) {
      const filled = quote(Object.assign([...raw], { raw }), value);
      // The copy goes through the printer, where the template may have a shorter way to its text.
      assert.equal(String(filled), String(filled.concat()));
    }
  } catch (error) {
    const isRefusal =
      (error instanceof TypeError || error instanceof RangeError) && /template|identifier/.test(error.message);
    if (!isRefusal) throw error;
  }

  assert.equal(String(lex(String(quote`${docComment(text.toWellFormed())} last`)).tokens.at(-1)), "last");

  let stream;
  try {
    stream = quote`first(${DIALECTS[from]!.lex(text)}); ${text.toWellFormed()}`;
  } catch (error) {
    if (error instanceof rust.TokenError) return;
    throw error;
  }
  const hasSlash = [...stream.walk()].some((token) => token.type !== "Group" && String(token).startsWith("/"));
  if (to === 0 || !hasSlash) assert.ok(lex(String(stream)).equals(visible(stream)), JSON.stringify(String(stream)));
});
