const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const typescript = require("typescript-eslint");
const architecture = require("./scripts/lint/rules");

module.exports = defineConfig(
  { ignores: ["dist", "reference", "**/fixtures", "examples/**/input"] },
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: { console: "readonly", __dirname: "readonly" } },
  },
  {
    files: ["examples/typescript-app/*.js"],
    languageOptions: { sourceType: "module", globals: { process: "readonly" } },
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
  {
    files: ["src/**/*.ts"],
    plugins: { architecture },
    rules: Object.fromEntries(Object.keys(architecture.rules).map((rule) => [`architecture/${rule}`, "error"])),
  },
  {
    files: ["src/**/*.ts"],
    rules: { complexity: ["error", 20] },
  },
  { files: ["src/languages/**"], rules: { "architecture/no-language-tests": "off" } },
  { files: ["src/cli/bin/main.ts", "src/cli/macro-process.ts"], rules: { "architecture/no-side-effects": "off" } },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/plugin/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^node:",
              message: "Only the command and the plugins may use Node's modules: the library also runs in browsers.",
            },
          ],
        },
      ],
      "no-restricted-globals": ["error", "Buffer", "process", "require"],
    },
  },
);
