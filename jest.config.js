/** Tests import the built package by its name. Their types are checked by `npm run typecheck`. */
module.exports = {
  roots: ["<rootDir>/tests"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  transform: {
    "\\.ts$": ["ts-jest", { tsconfig: { isolatedModules: true, module: "commonjs", target: "es2022" } }],
  },
};
