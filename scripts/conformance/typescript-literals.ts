import { lex } from "tokentree/typescript";
import { ourLiterals, referenceLiterals } from "../../tests/support/typescript-reference";
import { firstDifference, type RealFile, Tally } from "./tally";

/** Each file must have the literals that the TypeScript parser finds, and print back exactly. */
export function checkTypeScriptLiterals(files: readonly RealFile[]): void {
  const tally = new Tally("TypeScript files, literals against its parser");
  for (const { path, text } of files) {
    tally.attempt(path, () => {
      const theirs = referenceLiterals(text, path);
      if (!theirs) return tally.count("refused by the parser");
      const difference = firstDifference(ourLiterals(text, path), theirs);
      const printsBack = String(lex(text, { name: path })) === text;
      if (difference || !printsBack) tally.differ(path, difference ?? "it does not print back exactly");
      else tally.count();
    });
  }
  tally.report();
}
