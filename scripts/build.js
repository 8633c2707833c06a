// Builds dist/: CommonJS for Node and Jest, ES modules for bundlers, and the declarations that users can reach.
// It is JavaScript so that no compiler has to run before the compiler.
const { chmodSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { rollup } = require("rollup");
const { dts } = require("rollup-plugin-dts");
const manifest = require("../package.json");
const { compile, ROOT } = require("./build/compile");
const { lazyRequires } = require("./build/lazy-requires");
const { plainBindings } = require("./build/plain-bindings");
const { slim } = require("./build/slim");
const { specialize } = require("./build/specialize");

const DIST = join(ROOT, "dist");

/** The names of the entry points, such as `root` and `parse`. */
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => path.slice("./".length) || "root");

/** The entry points that bundlers may take in. The others are for the build tools themselves, and run only in Node. */
const BUNDLED = ENTRIES.filter((name) => manifest.exports[name === "root" ? "." : `./${name}`].module);

/** The files that are run by their path, which in `dist` has no `bin`. */
const PROGRAMS = ["cli/bin/main", "cli/macro-process", "plugin/tools/node-hooks"];

const inputs = (ending, names = ENTRIES) =>
  Object.fromEntries(names.map((name) => [name, join(DIST, "entries", name + ending)]));

/** Lets Rollup read the compiler's output, which is never written. */
function fromMemory(outputs, ending) {
  return {
    name: "from-memory",
    resolveId(specifier, importer) {
      if (!importer) return specifier;
      if (!specifier.startsWith(".")) return { id: specifier, external: true };
      // The compiler wants a file ending in an `import()`.
      const stem = join(importer, "..", specifier.replace(/\.js$/, ""));
      return [stem + ending, join(stem, `index${ending}`)].find((path) => outputs.has(path));
    },
    load: (path) => ({ code: outputs.get(path), map: outputs.get(`${path}.map`) }),
  };
}

/** Bundling declarations forgets that a class was exported as a type alone, so this marks what has no value again. */
function typeOnlyExports(scripts) {
  return {
    name: "type-only-exports",
    renderChunk(code, { name, isEntry }) {
      if (!isEntry) return null;
      const values = scripts.find((script) => script.isEntry && script.name === name).exports;
      const mark = (specifier) =>
        values.includes(specifier.split(" ").at(-1)) ? specifier : `type ${specifier.replace(/^type /, "")}`;
      return code.replace(/^export \{ (.*?) \}/gm, (_, list) => `export { ${list.split(", ").map(mark).join(", ")} }`);
    },
  };
}

/** To Node, the default export of a CommonJS module is all of `module.exports`. This makes the two one object. */
const defaultAsModule = {
  name: "default-as-module",
  renderChunk(code, { name, exports }) {
    if (!ENTRIES.includes(name) || !exports.includes("default")) return null;
    // The mark would be on an object that no one gets. No line moves, so the source map still holds.
    const unmarked = code.replace(/^Object\.defineProperty\(exports, '__esModule'.*/m, "");
    return { code: `${unmarked}\nmodule.exports = Object.assign(exports.default, exports);`, map: null };
  },
};

function refuseWarning(warning) {
  // Modules of one layer may call each other's functions: a stream makes groups, and a group holds a stream.
  if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
}

/** Code that several entry points share is named after the last layer in it. */
function sharedName({ moduleIds }, ending) {
  const layers = moduleIds.map((path) => /^.(?:languages.)?([\w-]+)/.exec(path.slice(DIST.length))[1]);
  return `shared/${layers.findLast((layer) => layer !== "entries")}${ending}`;
}

/** The command and the tools' entry points each use another few of these modules, which would make a file of each few. */
const SHARED_BY_TOOLS =
  /[\\/]plugin[\\/](?:core|loading|reporting|files[\\/](?:file-filter|module-ids)|tools[\\/]node-files)/;

/** Each entry point that parses uses another part of this layer, which would make a small file of each part. */
const PARSE_LAYER = /[\\/]dist[\\/]parse[\\/]/;

/** The same holds for this layer. */
const RUST_SYNTAX_LAYER = /[\\/]dist[\\/]languages[\\/]rust-syntax[\\/]/;

/** Every entry point loads nearly all of these layers, so the few modules that it could leave out are not worth a file. */
const CORE_LAYERS = /[\\/]dist[\\/](?:source|grammar|lexer|tokens|quote|languages[\\/]rust)[\\/]/;

const CHUNKS = Object.entries({
  tokens: CORE_LAYERS,
  plugin: SHARED_BY_TOOLS,
  parse: PARSE_LAYER,
  "rust-syntax": RUST_SYNTAX_LAYER,
});

const sharedChunks = {
  manualChunks: (path) => CHUNKS.find(([, modules]) => modules.test(path))?.[0],
  onlyExplicitManualChunks: true,
};

async function write(input, plugins, output, ending) {
  // No module works by a side effect, so an entry point loads only the modules whose exports it needs.
  const bundle = await rollup({ input, plugins, treeshake: { moduleSideEffects: false }, onwarn: refuseWarning });
  const names = { entryFileNames: `[name]${ending}`, chunkFileNames: (chunk) => sharedName(chunk, ending) };
  return bundle.write({ dir: DIST, minifyInternalExports: false, hoistTransitiveImports: false, ...names, ...output });
}

async function build() {
  const outputs = compile();
  rmSync(DIST, { recursive: true, force: true });
  const code = [fromMemory(outputs, ".js"), specialize(), slim()];
  const script = { sourcemap: true, generatedCode: { preset: "es2015", symbols: false } };
  const programs = Object.fromEntries(PROGRAMS.map((name) => [name.replace("/bin/", "/"), join(DIST, `${name}.js`)]));
  programs["shared/commands"] = join(DIST, "cli/bin/commands.js");
  const commonJs = { ...script, format: "cjs", esModule: true, exports: "named", ...sharedChunks };
  const lazy = lazyRequires(({ moduleIds }) => moduleIds.some((path) => path.startsWith(join(DIST, "cli"))));
  const forNode = [...code, defaultAsModule, lazy, plainBindings()];
  const { output } = await write({ ...inputs(".js"), ...programs }, forNode, commonJs, ".js");
  await write(inputs(".js", BUNDLED), code, { ...script, format: "es" }, ".mjs");
  await write(
    inputs(".d.ts"),
    [fromMemory(outputs, ".d.ts"), dts(), typeOnlyExports(output)],
    { format: "es" },
    ".d.ts",
  );
  for (const path of Object.values(manifest.bin)) chmodSync(join(ROOT, path), 0o755);
}

void build();
