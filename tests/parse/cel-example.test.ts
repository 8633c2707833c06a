import { parse as parseByPeer } from "@marcbachmann/cel-js";
import fc from "fast-check";
import { TokenError } from "tokentree";
import { CEL_EXPRESSIONS } from "../../bench/input/cel";
import { treeOf } from "../../bench/peers/cel-tree";
import { parseCel } from "../../examples/cel/parser";

const expectSameTree = (text: string): void => expect(parseCel(text)).toEqual(treeOf(parseByPeer(text).ast));

test.each([
  ...CEL_EXPRESSIONS,
  String.raw`["\a\x41\101é\u00e9\U0001F600\?", r"\d", b'\xff\000a']`,
  "'''a'b\n'''",
  "0x1F + 7u * 1.5e3 // why",
  "a ? b : c ? d : e",
  "[1, 2,].exists(x, x<-1)",
])("%s has the tree that cel-js gives", expectSameTree);

test("so do random expressions", () => {
  const { expression } = fc.letrec<{ expression: string }>((tie) => {
    const inner = tie("expression");
    const join = (...parts: (fc.Arbitrary<string> | string)[]): fc.Arbitrary<string> =>
      fc
        .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
        .map((all) => all.join(""));
    // cel-js gives `==` and `!=` a looser level than `<`, whereas CEL's grammar has one level for all comparisons.
    const infix = fc.constantFrom("||", "&&", "<", ">=", " in ", "+", "-", "*", "/", "%");
    return {
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("a", "b1", "(1)", "(2.5)", "'s'", "true", "null"),
        join(inner, infix, inner),
        join("(", inner, ")", fc.constantFrom("==", "!="), "(", inner, ")").map((text) => `(${text})`),
        join(fc.constantFrom("!", "-"), inner),
        join("(", inner, " ? ", inner, " : ", inner, ")"),
        join(inner, fc.constantFrom(".x", ".f()", "[0]")),
        join("f(", inner, ",", inner, ")"),
        join("{", inner, ":[", inner, "]}"),
      ),
    };
  });
  fc.assert(fc.property(expression, expectSameTree), { seed: 1, numRuns: 500 });
});

test.each(["a +", "a ? b", "f(a b)", "{a}", "if", "1.5u", '"\\q"', '"\\ud800"', "a = b"])("both refuse %s", (text) => {
  expect(() => parseByPeer(text)).toThrow();
  expect(() => parseCel(text)).toThrow(TokenError);
});
