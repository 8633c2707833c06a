import { RowReader } from "../../grammar";
import { type Level, ParseStream, SyntaxNode } from "../../parse";
import { TokenError, type TokenStream } from "../../tokens";
import { RUST, skipAttributes, skipParameter, startsReceiver } from "../rust";
import { type Attribute, outerAttributes } from "./attribute";
import type { Parameter } from "./nodes";

class ParameterNode extends SyntaxNode implements Parameter {
  constructor(
    tokens: TokenStream,
    readonly attributes: readonly Attribute[],
    readonly pattern: TokenStream,
    readonly type: TokenStream,
  ) {
    super(tokens);
  }
}

/** Steps over one parameter, which a comma or the end must follow, and gives the index of its colon if it has one. */
function passParameter(level: Level, reader: RowReader): number | undefined {
  const outline: { colon?: number } = {};
  if (skipParameter(reader, outline) && (reader.atEnd || reader.peek() === "," || reader.fail("`,`")))
    return outline.colon;
  throw level.errorAt(reader.index, `expected ${reader.expected}`);
}

/** The receiver in a function's parentheses. The other parameters are not read, so they may be faulty. */
export function readReceiver(level: Level): TokenStream | undefined {
  const reader = new RowReader(level.rowIn(RUST));
  skipAttributes(reader);
  if (!startsReceiver(reader)) return undefined;
  const start = reader.index;
  passParameter(level, reader);
  return level.slice(start, reader.index);
}

/** All that is in a function's parentheses but the receiver. */
export function readParameters(level: Level): Parameter[] {
  const input = new ParseStream(level, 0);
  const reader = new RowReader(level.rowIn(RUST));
  const parameters: Parameter[] = [];
  for (; !input.isEmpty; input.index = reader.index + ",".length) {
    const start = input.index;
    const attributes = outerAttributes(input);
    const from = (reader.index = input.index);
    const isReceiver = startsReceiver(reader);
    const colon = passParameter(level, reader);
    if (isReceiver && start === 0) continue;
    if (isReceiver) {
      const span = level.spanOf(from, reader.index);
      throw new TokenError("`self` must be the first parameter", span, { code: "unexpected-token" });
    }
    const pattern = level.slice(from, colon ?? from);
    const type = level.slice(colon === undefined ? from : colon + 1, reader.index);
    parameters.push(new ParameterNode(level.slice(start, reader.index), attributes, pattern, type));
  }
  return parameters;
}
