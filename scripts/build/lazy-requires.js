// One program serves all of the command, but a run needs few of the files and of Node's modules that it may use.
const MagicString = require("magic-string");

/** The first property that is read loads the module, which from then on is the object's prototype. */
const LAZILY =
  "const lazily = (load) => { const exported = Object.create(new Proxy({}, " +
  "{ get: (_, name) => Object.setPrototypeOf(exported, load())[name] })); return exported; }; ";

const REQUIRE = /^const [\w$]+ = (require\('(.+)'\));$/dgm;

/** Makes the CommonJS files that `isLazy` picks load each module when they first use it. */
function lazyRequires(isLazy) {
  return {
    name: "lazy-requires",
    renderChunk(code, chunk) {
      if (!isLazy(chunk)) return null;
      const output = new MagicString(code);
      // Only a named import is used as a property.
      const isNamed = (specifier) =>
        !chunk.importedBindings[specifier]?.some((name) => ["default", "*"].includes(name));
      const found = [...code.matchAll(REQUIRE)].filter(([, , specifier]) => isNamed(specifier));
      if (found.length === 0) return null;
      output.appendLeft(found[0].index, LAZILY);
      for (const { 1: call, indices } of found) output.update(...indices[1], `lazily(() => ${call})`);
      return { code: output.toString(), map: output.generateMap({ hires: "boundary" }) };
    },
  };
}

module.exports = { lazyRequires };
