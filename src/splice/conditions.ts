import { Binding, Code, read, Role, type Run } from "../grammar";
import { RustBinding } from "../languages/rust";
import { CFG, onlyNamed } from "../languages/rust-syntax";
import { hasLineBreak, lastIndentation, newlineOf } from "../source";
import {
  Group,
  isAttributeAt,
  isGroup,
  isPunct,
  laidOutStream,
  LayoutBuilder,
  rowOf,
  settleOperands,
  type TokenStream,
  touching,
} from "../tokens";
import { withoutComments } from "./copies";

/** The tokens `from` up to `to` of one level. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

/** A text that is the same for all ways to lay out a predicate, or an attribute that holds one. */
export function keyOf(tokens: TokenStream): string {
  let key = "";
  for (const token of tokens.walk()) {
    if (token.type === "Group") key += `(${token.stream.length} `;
    else key += `${token.type === "Ident" ? token.name : token.type === "Punct" ? token.kind : token.text} `;
  }
  return key;
}

/** The `#[cfg(…)]` among the attributes that start at `from`, also those in a `cfg_attr`. */
export function conditionsAt(stream: TokenStream, from: number): TokenStream[] {
  const conditions: TokenStream[] = [];
  for (let at = from; isAttributeAt(stream.tokens, at); at += 2) {
    const condition = onlyNamed(stream.slice(at, at + 2), CFG);
    if (condition.length > 0) conditions.push(condition);
  }
  return conditions;
}

/** One statement, item or element of some code, without any comma after it. */
interface OutputPart extends TokenRange {
  /** What it must be put in, if an attribute before it would belong to its first operand alone, as in `x += 1`. */
  readonly brackets: "Brace" | "Parenthesis" | undefined;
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
  const all = starts.map((from, index): OutputPart => {
    const [binding, to] = [bindings.get(from) ?? Binding.Atom, starts[index + 1] ?? tokens.length];
    const isBinary = binding > Binding.Loosest && binding < Binding.Prefix;
    // An assignment in parentheses would draw a warning from rustc.
    const brackets = binding === RustBinding.Assignment && run.separator === ";" ? "Brace" : "Parenthesis";
    return { from, to: isPunct(tokens[to - 1], ",") ? to - 1 : to, brackets: isBinary ? brackets : undefined };
  });
  const isInnerAttribute = (from: number): boolean => isPunct(tokens[from], "#") && isPunct(tokens[from + 1], "!");
  return all.filter(({ from }) => !isPunct(tokens[from], ";") && !isInnerAttribute(from));
}

/**
 * The output with the conditions added to each of its items, statements or elements that lacks them. rustc decides a
 * `#[cfg]` for all that stands in one place. So everything that is spliced into that place must carry the condition.
 * `followsAttributes` says that the first part will stand after the place's own attributes, and so has them already.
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
  const newline = newlineOf(layout.gaps.find((gap) => hasLineBreak(gap)) ?? "");
  const builder = new LayoutBuilder(lexicon, layout.indent);
  for (let index = 0; index < tokens.length;) {
    const [gap, part] = [layout.gaps[index], parts.get(index)];
    const indent = lastIndentation(gap) ?? (index === 0 ? layout.indent : undefined);
    const isFirst = index === 0 && followsAttributes;
    const lacking = part && !isFirst ? lackingAt(index) : [];
    builder.gap(gap);
    for (const condition of lacking) {
      builder.splice(condition.layout, indent ?? layout.indent);
      builder.gap(indent === undefined ? " " : newline + indent);
    }
    if (part?.brackets && (isFirst || lacking.length > 0)) {
      const contents = touching(lexicon, laidOutStream(layout.slice(index, part.to)));
      builder.splice(new Group(part.brackets, contents), indent ?? layout.indent);
      index = part.to;
    } else {
      builder.piece(tokens[index]!, layout.shifts?.[index]);
      index++;
    }
  }
  builder.gap(layout.trailing);
  return laidOutStream(builder.finish());
}

/** The statement or element that is nothing but the replaced tokens, apart from its attributes and modifiers. */
export interface WholePart {
  /** Where its attributes and modifiers start. */
  readonly from: number;
  readonly run: Run | undefined;
}

/** The code for the place that starts at `from`, made so that the attributes of that place govern all of it. */
export function underAttributes(
  stream: TokenStream,
  from: number,
  part: WholePart,
  code: TokenStream,
): { readonly from: number; readonly code: TokenStream } {
  // Where nothing is left, the attributes and modifiers go too, or they would apply to what follows.
  if (code.length === 0) return { from: part.from, code };
  if (!part.run || part.from === from || !isAttributeAt(stream.tokens, part.from)) return { from, code };
  // The parts of the code cannot be told while some of them are hidden in operands.
  const isOpen = !code.tokens.some((token) => isGroup(token, "None"));
  const open = isOpen ? code : settleOperands(code, { rule: part.run.rule, trustsMacros: true });
  return { from, code: underConditions(open, conditionsAt(stream, part.from).map(withoutComments), part.run, true) };
}
