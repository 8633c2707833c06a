import { Binding, Code, read, Role, type Run } from "../../grammar";
import { CFG, onlyNamed } from "../../languages/rust-syntax";
import { lastIndentation } from "../../source";
import { Group, isPunct, laidOutStream, LayoutBuilder, rowOf, type TokenStream, touching } from "../../tokens";
import type { TokenRange } from "../sites/level";
import { keyOf } from "../syntax/predicates";
import { isAttributeAt } from "../syntax/shapes";

/** The `#[cfg(…)]` among the attributes that start at `from`, also those in a `cfg_attr`. */
export function conditionsAt(stream: TokenStream, from: number): TokenStream[] {
  const conditions: TokenStream[] = [];
  for (let at = from; isAttributeAt(stream.tokens, at); at += 2) {
    const condition = onlyNamed(stream.slice(at, at + 2), CFG);
    if (condition.length > 0) conditions.push(condition);
  }
  return conditions;
}

/** One statement, item or element of a macro's output, without any comma after it. */
interface OutputPart extends TokenRange {
  /** Whether an attribute before it would belong to its first operand alone, as in `x += 1`. */
  readonly isBinary: boolean;
}

function partsOf(output: TokenStream, run: Run): OutputPart[] {
  const { tokens, layout, lexicon } = output;
  const code = new Code(lexicon.grammar!, rowOf(layout));
  const isOne = run.separator === ";" && code.fallsApart(run);
  const { nodes, parts } = isOne ? code.as(Role.Expression)! : read(code.row, run.rule);
  const bindings = new Map<number, number>();
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.role(node) === Role.Expression) bindings.set(nodes.start(node), nodes.binding(node));
  }
  const starts = isOne ? [0] : parts;
  const all = starts.map((from, index) => {
    const [binding, to] = [bindings.get(from) ?? Binding.Atom, starts[index + 1] ?? tokens.length];
    const isBinary = binding > Binding.Loosest && binding < Binding.Prefix;
    return { from, to: isPunct(tokens[to - 1], ",") ? to - 1 : to, isBinary };
  });
  const isInnerAttribute = (from: number): boolean => isPunct(tokens[from], "#") && isPunct(tokens[from + 1], "!");
  return all.filter(({ from }) => !isPunct(tokens[from], ";") && !isInnerAttribute(from));
}

/**
 * The output with the conditions added to each of its items, statements or elements that lacks them. rustc decides a
 * `#[cfg]` before it runs a macro. The expander cannot, so everything that the macro makes must carry the condition.
 * `followsAttributes` says that the first part will stand after the invocation's own attributes, and so has them
 * already.
 */
export function underConditions(
  output: TokenStream,
  conditions: readonly TokenStream[],
  run: Run,
  followsAttributes: boolean,
): TokenStream {
  if (conditions.length === 0 && !followsAttributes) return output;
  const { tokens, layout, lexicon } = output;
  const parts = new Map(partsOf(output, run).map((part) => [part.from, part]));
  const wanted = [...new Map(conditions.map((condition) => [keyOf(condition), condition]))];
  const lackingAt = (index: number): TokenStream[] => {
    const own = new Set(conditionsAt(output, index).map(keyOf));
    return wanted.filter(([key]) => !own.has(key)).map(([, condition]) => condition);
  };
  const builder = new LayoutBuilder(lexicon, layout.indent);
  for (let index = 0; index < tokens.length;) {
    const [gap, part] = [layout.gaps[index], parts.get(index)];
    const indent = lastIndentation(gap) ?? (index === 0 ? layout.indent : undefined);
    const isFirst = index === 0 && followsAttributes;
    const lacking = part && !isFirst ? lackingAt(index) : [];
    builder.gap(gap);
    for (const condition of lacking) {
      builder.splice(condition.layout, indent ?? layout.indent);
      builder.gap(indent === undefined ? " " : `\n${indent}`);
    }
    if (part?.isBinary && (isFirst || lacking.length > 0)) {
      const contents = touching(lexicon, laidOutStream(layout.slice(index, part.to)));
      builder.splice(new Group(run.separator === ";" ? "Brace" : "Parenthesis", contents), indent ?? layout.indent);
      index = part.to;
    } else {
      builder.piece(tokens[index]!, layout.shifts?.[index]);
      index++;
    }
  }
  builder.gap(layout.trailing);
  return laidOutStream(builder.finish());
}
