// Node reads every character of a script that it loads, so what only people need is left to the source maps.
const { parse } = require("acorn");
const MagicString = require("magic-string");

/** The comments that tools read: a shebang, a bundler's annotations, and the mark of an `import()` that it must leave. */
const DIRECTIVE = /^#!|[@#]__[A-Z_]+__|webpack[A-Z]|@vite-ignore/;

function removeComment(output, code, { start, end }) {
  const lineStart = code.lastIndexOf("\n", start) + 1;
  const before = code.slice(lineStart, start);
  const hasOwnLines = before.trim() === "" && code[end] === "\n";
  if (hasOwnLines) output.remove(lineStart, end + 1);
  else output.remove(start, end);
}

/** Drops comments, and escapes what is beyond ASCII: one wide character doubles the memory of a script's text. */
function slim() {
  return {
    name: "slim",
    renderChunk(code) {
      const comments = [];
      parse(code, { ecmaVersion: "latest", sourceType: "module", onComment: comments });
      const output = new MagicString(code);
      for (const { 0: unit, index } of code.matchAll(/[\x80-\uffff]/g)) {
        output.update(index, index + 1, `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
      }
      for (const comment of comments) {
        if (!DIRECTIVE.test(code.slice(comment.start, comment.end))) removeComment(output, code, comment);
      }
      return { code: output.toString(), map: output.generateMap({ hires: "boundary" }) };
    },
  };
}

module.exports = { slim };
