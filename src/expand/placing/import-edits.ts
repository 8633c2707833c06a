// Takes the macros out of a file's imports, and writes the imports that macros have added. No line moves.
import { ident, quote, TYPESCRIPT } from "../../languages/typescript";
import { hasLineBreak, newlineOf } from "../../source";
import { holdsDirective, isGroup, isPunct, join, printPlaced, type TokenStream } from "../../tokens";
import type { AddedImport, FileImports } from "../imports/file-imports";
import { isString, type ModuleStatement, nameOf, type TakenName } from "../imports/references";
import type { FileEdit } from "./edits";

/** Puts statements on one line in place of a range of the file, and keeps the line breaks of that range. */
function editOf(
  file: TokenStream,
  start: number,
  end: number,
  statements: TokenStream[],
  suffix: string,
  prefix = "",
): FileEdit {
  const { text, lineBreak } = file.tape.lexed.source;
  const lineBreaks = text.slice(start, end).match(lineBreak) ?? [];
  if (statements.length === 0) return { start, end, text: suffix + lineBreaks.join(""), locateTokens() {} };
  const { layout } = quote`${join(statements, " ")}`;
  const placement = { indent: "", newline: newlineOf(text), observer: undefined };
  const printed = printPlaced(layout, placement);
  const lostBreaks = lineBreaks.slice(printed.match(lineBreak)?.length ?? 0);
  return {
    start,
    end,
    text: prefix + printed + suffix + lostBreaks.join(""),
    locateTokens: (observer) =>
      void printPlaced(layout, {
        ...placement,
        observer: (token, at, isCloser) => observer(token, prefix.length + at, isCloser),
      }),
  };
}

/** What stands between `import` and `from`: each name that is outside braces, and then all the others. */
function clausesOf(names: readonly TakenName[], write: (name: TakenName) => TokenStream): TokenStream[] {
  const braced = names.filter(({ isInBraces }) => isInBraces).map(write);
  const others = names.filter(({ isInBraces }) => !isInBraces).map(write);
  return braced.length > 0 ? [...others, quote`{ ${join(braced, ", ")} }`] : others;
}

/**
 * What is left of an import, or of an export of types. If that is only types, it becomes `import type`, because some compilers would otherwise
 * keep an empty import, which runs the module.
 */
function remainsOf(
  { file, bindings }: FileImports,
  { from, names, source, sourceEnd }: ModuleStatement,
  inTypes: ReadonlySet<string>,
  inValues: ReadonlySet<string>,
): TokenStream[] {
  const isValue = (name: TakenName): boolean => {
    const binding = bindings.get(name);
    const isOnlyType =
      binding?.value === undefined && inTypes.has(nameOf(name.last)) && !inValues.has(nameOf(name.last));
    return !name.isType && binding?.isNeeded !== false && !isOnlyType;
  };
  const hasValues = names.some(isValue);
  const values = names.filter((name) => isValue(name) || (hasValues && name.isType));
  const types = names.filter((name) => (name.isType ? !hasValues : !isValue(name) && inTypes.has(nameOf(name.last))));
  const valueClauses = clausesOf(values, ({ isType, written }) => (isType ? quote`type ${written}` : written));
  return [
    ...(hasValues ? [quote`import ${join(valueClauses, ", ")} from ${file.slice(source, sourceEnd)};`] : []),
    ...clausesOf(types, ({ written }) => written).map(
      (clause) => quote`${file.tokens[from]} type ${clause} from ${file.tokens[source]};`,
    ),
  ];
}

/** Whether a `;` must stay in place of a statement, lest the code around it join, or a string become a directive. */
function separates(
  { tokens }: TokenStream,
  { from, to }: ModuleStatement,
  previous: ModuleStatement | undefined,
): boolean {
  return isString(tokens[to]) || (from > 0 && !isPunct(tokens[from - 1], ";") && previous?.to !== from);
}

/** Removes a comment such as `// @ts-ignore` above a statement that goes, since it would pass to the next one. */
function directiveEditsOf(file: TokenStream, { from }: ModuleStatement): FileEdit[] {
  const comment = file.tokens[from]!.comments.at(-1);
  if (!comment || !holdsDirective(`${comment.text}\n`, file.lexicon)) return [];
  return [editOf(file, comment.span.start, comment.span.end, [], "")];
}

/** The index of the first token after a file's directives, such as `"use client"`. */
function afterDirectives({ tokens, layout }: TokenStream): number {
  let index = 0;
  for (; isString(tokens[index]); index += isPunct(tokens[index + 1], ";") ? 2 : 1) {
    const next = tokens[index + 1];
    const goesOn = next?.type === "Group" ? !isGroup(next, "Brace") : next?.type === "Punct" && !isPunct(next, "@!~");
    if (!isPunct(next, ";") && (goesOn || !hasLineBreak(layout.gaps[index + 1]))) break;
  }
  return index;
}

function statementOf({ exported, local, specifier }: AddedImport): TokenStream {
  if (exported === undefined) return quote`import * as ${local} from ${specifier};`;
  if (exported === "default") return quote`import ${local} from ${specifier};`;
  if (exported === local.name) return quote`import { ${local} } from ${specifier};`;
  return quote`import { ${TYPESCRIPT.spellWord(exported, false) ? ident(exported) : exported} as ${local} } from ${specifier};`;
}

const takesMacro = ({ bindings }: FileImports, { names }: ModuleStatement): boolean =>
  names.some((name) => bindings.get(name)?.isNeeded === false);

/**
 * The added imports take the place of the last import of a macro, so that a module which the user has put before that
 * still runs first. But they never come after other code, which may need them.
 */
function additionOf(imports: FileImports, added: TokenStream[], others: readonly FileEdit[]): FileEdit {
  const { file, statements } = imports;
  const top = afterDirectives(file);
  const afterCode = statements.findIndex(({ from }, index) => from !== (statements[index - 1]?.to ?? top));
  const last = statements.findLastIndex((statement) => takesMacro(imports, statement));
  if (afterCode > 0 && last >= afterCode) {
    const final = file.tokens[statements[afterCode - 1]!.to - 1]!;
    return editOf(file, final.span.end, final.span.end, added, "", isPunct(final, ";") ? " " : "; ");
  }
  const { start } = file.tokens[afterCode === 0 ? top : statements[last]!.from]!.span;
  const isAlone = others.some((edit) => edit.start === start && edit.text.trim() === "");
  return editOf(file, start, start, added, isAlone ? "" : " ");
}

/** The edits of a file's imports. Of two at one place, the earlier in the list comes first. */
export function importEditsOf(imports: FileImports): FileEdit[] {
  const { file, statements, bindings, typeStatements } = imports;
  const { tokens } = file;
  const namesUsed = (...roles: string[]): Set<string> => {
    const { mentions, top } = imports.scopes;
    const uses = mentions.filter(({ role, variable }) => roles.includes(role) && variable?.scope === top);
    return new Set(uses.map(({ token }) => token.name));
  };
  if (bindings.size + typeStatements.size === 0) return [];
  const [inTypes, inValues] = [namesUsed("type"), namesUsed("value", "tag", "export", "unread")];
  const edits = statements.flatMap((statement, index) => {
    if (!takesMacro(imports, statement) && !typeStatements.has(statement)) return [];
    const remains = remainsOf(imports, statement, inTypes, inValues);
    const suffix = remains.length === 0 && separates(file, statement, statements[index - 1]) ? ";" : "";
    const edit = editOf(file, tokens[statement.from]!.span.start, tokens[statement.to - 1]!.span.end, remains, suffix);
    return remains.length === 0 ? [...directiveEditsOf(file, statement), edit] : edit;
  });
  const added = [...imports.added.values()].filter(({ isNeeded }) => isNeeded).map(statementOf);
  return added.length === 0 ? edits : [additionOf(imports, added, edits), ...edits];
}
