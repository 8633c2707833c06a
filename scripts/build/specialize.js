// V8 compiles the address and length of a constant typed array into the code that uses it, but only in a function of
// which there is one instance. A scanner's hottest loop must also serve the arrays of very long texts, so it needs two
// copies. The source has one, and this plugin makes the other.
const { parse } = require("acorn");
const MagicString = require("magic-string");

/** A marked `f.bind(undefined, A, B)`, where `f` is declared in the same module and `A` and `B` are constants. */
const MARKED_BINDING = /(?:\/\* @__PURE__ \*\/ )?\/\* @__SPECIALIZE__ \*\/ (\w+)\.bind\(undefined, ([\w, ]+)\)/g;

function copyOf(code, { params, body }, constants) {
  const textOf = ({ start, end }) => code.slice(start, end);
  const bound = constants.map((constant, index) => `${textOf(params[index])} = ${constant}`);
  return `(${params.slice(constants.length).map(textOf).join(", ")}) => { const ${bound.join(", ")}; ${textOf(body)} }`;
}

/** Replaces each marked `bind` with a copy of its function that has the bound arguments as constants. */
function specialize() {
  return {
    name: "specialize",
    transform(code) {
      if (!code.includes("@__SPECIALIZE__")) return null;
      const { body } = parse(code, { ecmaVersion: "latest", sourceType: "module" });
      const output = new MagicString(code);
      for (const { 0: binding, 1: name, 2: constants, index } of code.matchAll(MARKED_BINDING)) {
        const declaration = body.find(({ type, id }) => type === "FunctionDeclaration" && id.name === name);
        output.update(index, index + binding.length, copyOf(code, declaration, constants.split(", ")));
      }
      if (!output.hasChanged()) this.error("`@__SPECIALIZE__` must stand before `f.bind(undefined, A, B)`");
      return { code: output.toString(), map: output.generateMap({ hires: "boundary" }) };
    },
  };
}

module.exports = { specialize };
