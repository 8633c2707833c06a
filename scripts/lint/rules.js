// The rules of docs/architecture.md that no stock lint rule can state.
const { importFault, pathOf, sourceFiles } = require("./imports");

const imports = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && importFault(pathOf(context.filename), source.value);
      if (message) context.report({ node: source, message });
    };
    return { "ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

const DECLARES = /^(?:Export|Import|Class|Function|Variable|TS)\w*Declaration$|^TSDeclareFunction$/;

const noSideEffects = {
  create: (context) => ({
    Program({ body }) {
      for (const node of body) {
        const isBareImport = node.type === "ImportDeclaration" && node.specifiers.length === 0;
        if (DECLARES.test(node.type) && !isBareImport) continue;
        context.report({ node, message: "A module only declares things: bundlers drop what it does when it loads." });
      }
    },
  }),
};

const LANGUAGE_NAME = /^(?:rust|typescript|graphql|sql|css)$/i;

const noLanguageTests = {
  create(context) {
    const namesLanguage = (node) => LANGUAGE_NAME.test(node?.type === "Identifier" ? node.name : String(node?.value));
    const report = (node) =>
      context.report({
        node,
        message: "Do not ask which language this is. Ask its lexicon for the fact that you need.",
      });
    return {
      "BinaryExpression[operator=/^[=!]==?$/]": (node) => [node.left, node.right].some(namesLanguage) && report(node),
      SwitchCase: (node) => namesLanguage(node.test) && report(node),
      "Identifier[name=/^is(Rust|TypeScript)/]": report,
    };
  },
};

const TYPE_DECLARATION = /^(?:export )?(?:abstract class|class|interface|type|const enum|enum) (\w+)/gm;
let typeDeclarations;

const uniqueTypeNames = {
  create: (context) => ({
    "ClassDeclaration, TSInterfaceDeclaration, TSTypeAliasDeclaration, TSEnumDeclaration"({ id }) {
      typeDeclarations ??= sourceFiles().flatMap(([path, text]) =>
        Array.from(text.matchAll(TYPE_DECLARATION), ([, name]) => ({ path, name })),
      );
      const twin = typeDeclarations.find(({ path, name }) => name === id.name && path !== pathOf(context.filename));
      if (twin) context.report({ node: id, message: `${id.name} already names a type in ${twin.path}.` });
    },
  }),
};

module.exports = {
  rules: {
    imports,
    "no-side-effects": noSideEffects,
    "no-language-tests": noLanguageTests,
    "unique-type-names": uniqueTypeNames,
  },
};
