import ts from "typescript";
import { ourVerdicts, type Verdict } from "./scopes-ours";
import { checkerOf, theirVerdict } from "./scopes-theirs";
import { type RealFile, Tally } from "./tally";
import { nodesBelow, treeOf } from "./typescript-parser";

/** What receives the outcome for each identifier. */
export type Outcomes = Pick<Tally, "count" | "differ">;

const describe = (verdict: Verdict | undefined): string =>
  verdict ? `${verdict.role} of [${verdict.declarations.toSorted((a, b) => a - b).join(" ")}]` : "no variable";

/** The names that a file declares twice, which the checker does not merge. */
function duplicatesIn(tree: ts.SourceFile): Set<string> {
  const { bindDiagnostics } = tree as unknown as { bindDiagnostics: ts.DiagnosticWithLocation[] };
  return new Set(bindDiagnostics.map(({ start, length }) => tree.text.slice(start, start + length)));
}

/** The names that one scope declares both with and without `export`. The checker has two symbols for each. */
function halfExportedIn(identifiers: readonly ts.Identifier[]): Set<string> {
  const localSymbolOf = (node: ts.Node) => (node as { localSymbol?: ts.Symbol }).localSymbol;
  const isHalf = ({ parent }: ts.Node) => localSymbolOf(parent)?.declarations?.some((each) => !localSymbolOf(each));
  return new Set(identifiers.filter(isHalf).map(({ text }) => text));
}

/**
 * Whether a name in a parameter is, to the checker, a function in the body. The checker then refuses it (TS2373), whereas
 * in JavaScript parameters do not see the body at all.
 */
function reachesIntoBody(node: ts.Identifier, checker: ts.TypeChecker): boolean {
  const symbol = checker.resolveName(node.text, node, ts.SymbolFlags.Value, false);
  return (symbol?.declarations ?? []).some(
    (declaration) =>
      ts.isFunctionDeclaration(declaration) &&
      ts.findAncestor(node, (above) => ts.isParameter(above) && above.parent === declaration.parent.parent),
  );
}

/** Compares the role and the declarations of each identifier in a file with those that the checker gives. */
export function compareScopes({ path, text }: RealFile, outcomes: Outcomes): void {
  const tree = treeOf(text, path);
  if (!tree) return outcomes.count("files refused by the parser");
  const checker = checkerOf(tree);
  const identifiers = nodesBelow(tree).filter(ts.isIdentifier);
  const [duplicates, halfExported] = [duplicatesIn(tree), halfExportedIn(identifiers)];
  const verdicts = ourVerdicts(text, path);
  for (const node of identifiers) {
    const start = node.getStart();
    const [ours, theirs] = [verdicts.get(start), theirVerdict(node, checker)];
    verdicts.delete(start);
    if (describe(ours) === describe(theirs)) outcomes.count(ours ? "agree" : "agreed to be no variable");
    else if (duplicates.has(node.text)) outcomes.count("declared twice");
    else if (halfExported.has(node.text)) outcomes.count("declared with and without `export`");
    else if (reachesIntoBody(node, checker)) outcomes.count("used in a parameter and declared in the body");
    else {
      const place = `${path}:${tree.getLineAndCharacterOfPosition(start).line + 1}`;
      outcomes.differ(place, `${node.text} at ${start}: ours ${describe(ours)}, theirs ${describe(theirs)}`);
    }
  }
  for (const [start, ours] of verdicts) outcomes.differ(path, `only ours, at ${start}: ${describe(ours)}`);
}

/** Each identifier must stand for what the TypeScript checker says. */
export function checkScopes(files: readonly RealFile[]): void {
  const tally = new Tally("TypeScript names, against its checker");
  for (const file of files) tally.attempt(file.path, () => compareScopes(file, tally));
  tally.report();
}
