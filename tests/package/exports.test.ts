import ts from "typescript";
import manifest from "../../package.json";
import { ALL_ENTRY_POINTS, ROOT, run } from "../../scripts/support/project";
import { publishedTypes } from "./published-types";

// A name that is added here is released for good.
const EXPORTS: Record<string, { values: string; types: string }> = {
  tokentree: {
    values: `Delimiter FloatSuffix Group Ident IntSuffix LitKind Literal Punct PunctKind Spacing Span TokenError
      TokenStream comment docComment ident join lex lexTolerant operand quote quoteSpanned replaceInside rust safeIdent`,
    types: `Comment Cursor Delimiter Diagnostic Dialect FloatSuffix Group Ident IntSuffix Joined Label LexOptions LitKind Literal
      LiteralOf NameStyle Punct PunctKind Quotable QuoteTag Replacement Source Spacing Span SpanJSON ToTokens
      TokenError TokenErrorOptions TokenJSON TokenStream TokenTree TolerantResult`,
  },
  "tokentree/typescript": {
    values: "comment docComment ident lex lexTolerant quote quoteSpanned safeIdent tsx typescript value",
    types: "LexOptions",
  },
  "tokentree/parse": {
    values: `FieldStyle GenericParamKind MetaKind argumentsOf completeAt docsOf expectedAt keyword operators parse parseMeta parseNestedMeta
      parseTolerant punct readType token`,
    types: `Attribute CompletionItem Completions Declaration EnumItem Field FieldStyle FieldlessItem FunctionItem
      GenericParam GenericParamKind GenericParamOf Generics ImplItem Import Item JsxAttribute JsxElement Keyword
      Lifetime Lookahead Member Meta MetaKind MetaList MetaNameValue MetaOther MetaPath NamedField NestedMeta
      OperatorLevel OtherItem Parameter ParseOptions ParseStream Parsed Parser Path PathSegment Peekable
      Punctuation RustFile RustType SignedNumber StructItem SyntaxNode TokenParser TolerantParse TraitItem
      TypeParameter UseItem ValueItem Variant VariantOf`,
  },
  "tokentree/dialects": {
    values: "css defineDialect graphql sql",
    types: "CommentSpec DefinedDialect DialectSpec NumberSpec RuleSpec StringSpec WordSpec",
  },
  "tokentree/match": { values: "pattern", types: "Captures Edit Match Pattern PatternOptions SearchOptions" },
  "tokentree/decode": {
    values: "d decode decoder syntax",
    types: "DecodeOptions Infer Schema SchemaLike Spanned StructOptions Syntax VariantOptions",
  },
  "tokentree/consts": {
    values: "ConstEnv fn objectType param",
    types: `Arguments ConstEnv ConstFunction ConstResult ConstValue Namespace ObjectInstance ObjectType
      ObjectTypeBuilder Param Params ProcessOptions RestParam`,
  },
  "tokentree/expand": {
    values: "expand expandSync macro",
    types: `AttributeMacro DeclarationDerive DeriveFunction DeriveMacro ExpandOptions ExpandResult ImportedMacro
      ImportedMacroContext Macro MacroContext MacroDefinition MacroOutput Macros SourceMap TemplateMacro`,
  },
  "tokentree/plugin": { values: "default esbuild rollup rspack vite webpack", types: "PluginOptions" },
  "tokentree/jest": { values: "createTransformer default", types: "TransformerOptions" },
  "tokentree/loader": { values: "default raw", types: "" },
  "tokentree/register": { values: "register", types: "BuildOptions" },
  "tokentree/eslint": { values: "embedded rule", types: "EmbeddedOptions LintRule RuleOptions" },
};

const { exportsOf, resolve } = publishedTypes();

test("the package has these entry points and no others", () => {
  const paths = Object.keys(manifest.exports).map((path) => path.replace(".", "tokentree"));
  expect(paths).toEqual([...ALL_ENTRY_POINTS, "tokentree/package.json"]);
  const program = `try { require("tokentree/dist/root.js") } catch ({ code }) { console.log(code) }`;
  expect(run(ROOT, [process.execPath, "-e", program])).toBe("ERR_PACKAGE_PATH_NOT_EXPORTED\n");
});

describe.each(ALL_ENTRY_POINTS)("%s", (entry) => {
  const values = EXPORTS[entry]!.values.split(/\s+/);

  test("has these values at run time", () => {
    expect(Object.keys(jest.requireActual(entry)).sort()).toEqual(values);
  });

  test("declares those values and no others", () => {
    const declared = exportsOf(entry).filter(
      (symbol) =>
        resolve(symbol).flags & ts.SymbolFlags.Value && !symbol.declarations!.some(ts.isTypeOnlyExportDeclaration),
    );
    expect(declared.map(({ name }) => name).sort()).toEqual(values);
  });

  test("has these types", () => {
    const types = exportsOf(entry).filter((symbol) => resolve(symbol).flags & ts.SymbolFlags.Type);
    expect(types.map(({ name }) => name).sort()).toEqual(EXPORTS[entry]!.types.match(/\S+/g) ?? []);
  });

  test("gives `import` and `require` the very same values", () => {
    const program = `
      import { createRequire } from "node:module";
      import * as imported from "${entry}";
      const required = createRequire(import.meta.url)("${entry}");
      console.log(Object.keys(required).filter((name) => imported[name] === required[name]).sort().join(" "));
    `;
    expect(run(ROOT, [process.execPath, "--input-type=module", "-e", program])).toBe(`${values.join(" ")}\n`);
  });
});
