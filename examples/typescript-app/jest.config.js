export default {
  transform: { "\\.ts$": ["tokentree/jest", { imports: true, macros: "./macros/index.ts", next: "ts-jest" }] },
};
