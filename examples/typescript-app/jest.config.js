export default {
  transform: { "\\.ts$": ["tokentree/jest", { macros: "./macros/index.ts", next: "ts-jest" }] },
};
