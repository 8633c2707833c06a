// Each use of a top-level `const` or class from inside a function tests whether it is initialized yet. The tests make
// the bytecode longer, so V8 inlines less of it. A `var` needs no test.
const { parse } = require("acorn");
const MagicString = require("magic-string");

/** A class with such a member runs code while it is being defined, which may need the class by its name. */
const runsAtOnce = ({ type, static: isStatic }) =>
  type === "StaticBlock" || (isStatic && type === "PropertyDefinition");

/** Declares the top-level names of each file with `var`. */
function plainBindings() {
  return {
    name: "plain-bindings",
    renderChunk(code) {
      const output = new MagicString(code);
      for (const { type, kind, start, end, id, body } of parse(code, { ecmaVersion: "latest" }).body) {
        if (type === "VariableDeclaration") output.update(start, start + kind.length, "var");
        if (type === "ClassDeclaration" && !body.body.some(runsAtOnce))
          output.update(start, id.end, `var ${id.name} = class`).appendLeft(end, ";");
      }
      return { code: output.toString(), map: output.generateMap({ hires: "boundary" }) };
    },
  };
}

module.exports = { plainBindings };
