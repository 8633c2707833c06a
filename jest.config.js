const { availableParallelism } = require("node:os");

/** Tests import the built package by its name. Their types are checked by `npm run typecheck`. */
module.exports = {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  // Jest leaves one core to itself, and so would run the tests one by one on a machine with two.
  maxWorkers: Math.max(availableParallelism() - 1, 2),
  transform: {
    "\\.ts$": ["ts-jest", { tsconfig: { isolatedModules: true, module: "commonjs", target: "es2022" } }],
    // ArkType and cel-js are published only as ES modules, which Jest cannot require.
    "/node_modules/(?:arktype|@marcbachmann/cel-js)/.*\\.js$": "<rootDir>/tests/support/esm-transform.js",
  },
  transformIgnorePatterns: ["/node_modules/(?!arktype/|@marcbachmann/cel-js/)"],
};
