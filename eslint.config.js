const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const typescript = require("typescript-eslint");

/** A layer may import those before it in its list, and none after it. */
const LAYERS = ["core", "typescript", "parse", "decode", "consts", "expand", "cli"];

const layerRules = LAYERS.map((layer, rank) => {
  const later = LAYERS.slice(rank + 1);
  const patterns = [{ regex: "^tokentree(/|$)", message: "Inside src/, import by relative path." }];
  if (later.length > 0) {
    patterns.push(
      { regex: `^(\\.\\./)+(${later.join("|")})(/|$)`, message: `The ${layer} layer may not import a later layer.` },
      { regex: "^node:", message: "Only the command may use Node's modules: the library also runs in browsers." },
    );
  }
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": later.length > 0 ? ["error", "Buffer", "process", "require"] : "off",
    },
  };
});

module.exports = defineConfig(
  { ignores: ["dist", "**/fixtures", "examples/**/input"] },
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: { console: "readonly", __dirname: "readonly" } },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }] },
  },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.build.json", tsconfigRootDir: __dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-import-type-side-effects": "error",
      // The lexers compare bytes from typed arrays with named character codes.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  layerRules,
);
