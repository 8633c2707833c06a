import assert from "node:assert/strict";
import fc from "fast-check";
import * as rust from "tokentree";
import * as typescript from "tokentree/typescript";
import { rustStream, typescriptStream, visible } from "../support/trees";

const streams = fc.oneof(
  rustStream.map((stream) => ({ stream, lex: rust.lex })),
  typescriptStream.map((stream) => ({ stream, lex: typescript.lex })),
);

export default fc.property(streams, ({ stream, lex }) => {
  const text = String(stream);
  assert.ok(lex(text).equals(visible(stream)), JSON.stringify(text));
});
