const { transformSync } = require("esbuild");

/** A Jest transformer that turns an ES module into CommonJS. */
module.exports = {
  process: (source, sourcefile) => transformSync(source, { format: "cjs", target: "node20", sourcefile }),
};
