// The TypeScript parser as the judge of members and bindings. The list in the output must have the elements that it
// had around the hole, and between them those that the code has alone.
import { typescript } from "tokentree/typescript";
import ts from "typescript";
import type { Judge, Place } from "./splice";
import { nodesBelow, treeOf } from "./typescript-parser";
import { inFunction, LONGEST_WINDOW, neighboursOf, shapeOf, sourceOf } from "./typescript-places";

/** One kind of list, and the awkward code to try in it. */
interface ListKind {
  /** The elements of a node, if it is such a list. */
  elementsOf(node: ts.Node): readonly ts.Node[] | false;
  /** A file in which the code is all of such a list. */
  alone(code: string): string;
  readonly codes: readonly string[];
  /** Where a line break can end a member: members that could run into the hole, and members that it could run into. */
  readonly neighbours?: { readonly above: readonly string[]; readonly below: readonly string[] };
}

const cases = (text: string): string[] => text.split(/\s*¦\s*/).map((code) => code.replaceAll("⏎", "\n"));

const KINDS = {
  "class member": {
    elementsOf: (node) => ts.isClassLike(node) && node.members,
    alone: (code) => `class A {${code}\n}`,
    codes: cases(`¦ // c ¦ a ¦ a; ¦ a = 1 ¦ a = 1; ¦ a = 1 // c ¦ a = 1; // c ¦ a: A ¦ a?: A<B> ¦ a! ¦ a = b as B
      ¦ a = () => {} ¦ a = class {} ¦ #a = 1 ¦ "a" = 1 ¦ f() {} ¦ f() {} // c ¦ f() ¦ f(): A ¦ [a] = 1 ¦ [a]() {} ¦ *f() {}
      ¦ [k: string]: A ¦ get ¦ set ¦ static ¦ async ¦ readonly ¦ static get ¦ get a() {} ¦ static {} ¦ static a = 1
      ¦ in = 1 ¦ instanceof() {} ¦ as = 1 ¦ extends: A ¦ @d a = 1 ¦ @d() f() {} ¦ a = 1; b = 2 ¦ a = 1⏎b = 2 ¦ *f() {} get`),
    neighbours: {
      above: cases("p ¦ p = q ¦ p: P ¦ p = () => {} ¦ p = q as P ¦ p() ¦ p() {} ¦ get ¦ static ¦ async ¦ p = q // c"),
      below:
        cases(`[n] = 1 ¦ [n]() {} ¦ *n() {} ¦ get ¦ get() {} ¦ get n() {} ¦ static ¦ static = 1 ¦ static {} ¦ in = 1
        ¦ #n ¦ @d n ¦ "n"() {}`),
    },
  },
  "type member": {
    elementsOf: (node) => (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) && node.members,
    alone: (code) => `interface A {${code}\n}`,
    codes: cases(`¦ // c ¦ a ¦ a? ¦ a: A ¦ a: A; ¦ a: A, ¦ a: A // c ¦ a: A, // c ¦ a: () => A ¦ a: typeof b ¦ a: A | B
      ¦ f() ¦ f(): A ¦ (a: A): B ¦ (a) ¦ <T>(a: T): B ¦ new (): A ¦ [k: string]: A ¦ [a]: A ¦ get ¦ new ¦ readonly ¦ static
      ¦ get a(): A ¦ readonly a: A ¦ extends: A ¦ is: A ¦ a: A; b: B ¦ a: A, b: B ¦ a: A⏎b: B ¦ (): A; b; ¦ a, b`),
    neighbours: {
      above: cases("p ¦ p? ¦ p: P ¦ p: typeof q ¦ p() ¦ p(): P ¦ get ¦ new ¦ readonly ¦ p: P, ¦ p: P // c"),
      below: cases(`[k: number]: N ¦ [n]: N ¦ (n: N): N ¦ <N>(n: N): N ¦ new (): N ¦ get ¦ get(): N ¦ get n(): N
        ¦ static: N ¦ extends: N`),
    },
  },
  "enum member": {
    elementsOf: (node) => ts.isEnumDeclaration(node) && node.members,
    alone: (code) => `enum A {${code}\n}`,
    codes: cases(
      `¦ // c ¦ A ¦ A, ¦ A = 1 ¦ A = 1 << 2, ¦ A = 1 // c ¦ A, // c ¦ "a-b" = 1 ¦ A = b < c ¦ A, B = 2 ¦ A, B,`,
    ),
  },
  property: {
    elementsOf: (node) => ts.isObjectLiteralExpression(node) && node.properties,
    alone: (code) => `a = {${code}\n}`,
    codes: cases(`¦ // c ¦ a ¦ a, ¦ a: 1 ¦ a: 1, ¦ a: 1 // c ¦ a, // c ¦ a: b ? c : d ¦ a: x => x ¦ a: b < c ¦ [a]: 1
      ¦ "a": 1 ¦ ...a ¦ ...a ?? b ¦ f() {} ¦ *f() {} ¦ async *[a]<T>() {} ¦ get ¦ get a() {} ¦ static: 1 ¦ a, b
      ¦ a: 1, ...b,`),
  },
  parameter: {
    elementsOf: (node) => ts.isFunctionLike(node) && !ts.isIndexSignatureDeclaration(node) && node.parameters,
    alone: (code) => `function f(${code}\n) {}`,
    codes:
      cases(`¦ // c ¦ a ¦ a, ¦ a // c ¦ a: A, // c ¦ a? ¦ a?: A ¦ a: A<B, C> ¦ a: () => A ¦ a = 1 ¦ a = b < c ¦ { a }
      ¦ { a = 1 }: A = {} ¦ [a, b] ¦ ...a ¦ ...a: A[] ¦ this: A ¦ readonly ¦ a, b ¦ a: A, b = 1,`),
  },
  "object binding": {
    elementsOf: (node) => ts.isObjectBindingPattern(node) && node.elements,
    alone: (code) => `const {${code}\n} = o`,
    codes: cases(`¦ // c ¦ a ¦ a, ¦ a // c ¦ a = 1 ¦ a: b ¦ a: { b } = {} ¦ a: [b] ¦ [a]: b ¦ "a": b ¦ ...a ¦ get ¦ a, b
      ¦ a: b, c = 1,`),
  },
  "array binding": {
    elementsOf: (node) => ts.isArrayBindingPattern(node) && node.elements,
    alone: (code) => `const [${code}\n] = o`,
    codes: cases("¦ // c ¦ a ¦ a, ¦ a // c ¦ a = 1 ¦ { a } ¦ [a] = [] ¦ ...a ¦ ...[a] ¦ a, b ¦ , a ¦ a, , ¦ a = 1, b,"),
  },
  // What a variable, a parameter or an element binds is treated as a list that has exactly one element.
  pattern: {
    elementsOf: (node) =>
      (ts.isVariableDeclaration(node) || ts.isParameter(node) || (ts.isBindingElement(node) && !isShorthand(node))) && [
        node.name,
      ],
    alone: (code) => `let ${code}\n= o`,
    codes: cases("a ¦ a // c ¦ async ¦ of ¦ { a } ¦ {} ¦ { a = 1, b: [c], ...d } ¦ [a] ¦ [, a = 1] // c"),
  },
} satisfies Record<string, ListKind>;

type Role = keyof typeof KINDS;

const ROLES = Object.keys(KINDS) as Role[];
const kindOf = (role: Role): ListKind => KINDS[role];

function isShorthand({ parent, propertyName }: ts.BindingElement): boolean {
  return ts.isObjectBindingPattern(parent) && !propertyName;
}

/** The elements that a piece of code has where nothing stands beside it. */
function elementsAlone(role: Role, code: string): readonly ts.Node[] {
  const { alone, elementsOf } = kindOf(role);
  return nodesBelow(treeOf(alone(code), "a.ts")!)
    .map(elementsOf)
    .find(Boolean) as readonly ts.Node[];
}

/** The place's tree and the hole in it. A `;` ends the hole, so that the parser cannot join the next member to it. */
function holeIn({ role, name, before, after }: Place<Role>): { tree: ts.Node; node: ts.Node } | undefined {
  const { elementsOf, neighbours } = kindOf(role);
  const tree = treeOf(`${before}HERE${neighbours && !/^[;,]/.test(after) ? ";" : ""}${after}`, name);
  const elements = tree ? nodesBelow(tree).flatMap((node) => elementsOf(node) || []) : [];
  const node = elements.find((element) => /^HERE[;,]?$/.test(element.getText()));
  return tree && node && { tree, node };
}

/** The text of the statement around one element of a list. Of the other elements, it keeps only short neighbours. */
function cutAround(elements: readonly ts.Node[], at: number) {
  const element = elements[at]!;
  const { text } = element.getSourceFile();
  const host = ts.findAncestor(element.parent, ts.isStatement)!;
  const kept = (other: ts.Node | undefined) => (other && other.getWidth() < LONGEST_WINDOW / 3 ? other : element);
  const separator = /[;,]$/.exec(element.getText())?.[0] ?? "";
  return {
    head: text.slice(host.getStart(), elements[0]!.getStart()),
    above: text.slice(kept(elements[at - 1]).getStart(), element.getStart()),
    below: separator + text.slice(element.end, kept(elements[at + 1]).end),
    tail: text.slice(elements.at(-1)!.end, host.end),
  };
}

/** The places for one element: as it stands, and for a member also without semicolons and between awkward members. */
function* placesAt(role: Role, name: string, elements: readonly ts.Node[], at: number): Generator<Place<Role>> {
  const { head, above, below, tail } = cutAround(elements, at);
  if (head.length + tail.length > LONGEST_WINDOW) return;
  const { parent, pos } = elements[at]!;
  const place = (first: string, last: string, awkward = ""): Place<Role> => {
    const [before, after] = inFunction(`${head}${first}\0${last}${tail}`).split("\0") as [string, string];
    const neighbours = `${role} ${parent.kind} ${parent.parent.kind} ${awkward} ${neighboursOf(before, after)}`;
    return { role, name, before, after, neighbours };
  };
  yield place(above, below);
  const { neighbours } = kindOf(role);
  if (!neighbours) return;
  const opened = (text: string) => text.replace(/[;,]$/gm, "");
  // The element's position picks the awkward members, so that many elements together meet all pairs of them.
  const previous = neighbours.above[pos % neighbours.above.length]!;
  const next = neighbours.below[pos % neighbours.below.length]!;
  yield place(opened(above), opened(below));
  yield place(`${previous}\n`, below, `${previous}…`);
  yield place(opened(above), `\n${next}`, `…${next}`);
  // The parser refuses the comma in a class, so that place is dropped when it is confirmed.
  for (const end of ["", ";", ","]) yield place(`${previous}\n`, `${end}\n${next}`, `${previous}…${next}`);
}

/** TypeScript's side of the splice check, for members and bindings. */
export const MEMBER_JUDGE: Judge<Role> = {
  title: "TypeScript member and binding",
  dialect: typescript,
  codes: Object.fromEntries(ROLES.map((role) => [role, kindOf(role).codes])) as Record<Role, string[]>,
  isOperand: (role, code) => elementsAlone(role, code).length === 1,
  *places(real) {
    const { name, file } = sourceOf(real);
    for (const node of file ? nodesBelow(file) : []) {
      for (const role of ROLES) {
        const elements = kindOf(role).elementsOf(node) || [];
        for (let at = 0; at < elements.length; at++) yield* placesAt(role, name, elements, at);
      }
    }
  },
  confirm: (places) => places.filter(holeIn),
  verdicts(place, outputs) {
    const { role, name, before, after } = place;
    const { tree, node } = holeIn(place)!;
    const shapeOfText = (text: string): string | undefined => {
      const parsed = treeOf(text, name);
      return parsed && shapeOf(parsed);
    };
    return kindOf(role).codes.map((code, index) => {
      const shapes = elementsAlone(role, code).map((element) => shapeOf(element));
      const wanted = shapeOf(tree, { node, shape: shapes.join("") });
      if (shapeOfText(outputs[index]!) === wanted) return true;
      // A case counts only if some way of writing it gives the wanted tree.
      const ways = ["", ";"].flatMap((guard) =>
        ["", ";"].flatMap((end) => [after, after.replace(/^[;,]/, "")].map((rest) => `${guard}${code}\n${end}${rest}`)),
      );
      return [code + after, ...ways].some((way) => shapeOfText(before + way) === wanted) ? false : undefined;
    });
  },
};
