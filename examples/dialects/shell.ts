import { defineDialect } from "tokentree/dialects";

/**
 * The tokens of shell scripts. Brackets are symbols, since a label of `case` has only a `)`, and `[` is a command.
 * A here-document is one literal, together with the rest of the line that announces it.
 */
export default defineDialect({
  name: "shell",
  extensions: [".sh", ".bash"],
  strings: [
    { open: "'", escapes: "none", multiline: true },
    {
      open: '"',
      multiline: true,
      escapes: (body) => body.replace(/\\(?:\n|([$`"\\]))/g, "$1"),
      interpolation: [
        ["$(", ")"],
        ["${", "}"],
      ],
    },
    { open: "$'", multiline: true, escapes: (body) => body, form: "ansi", distinct: true },
  ],
  symbols: ["(", "[", "{", "`"],
  operators: ["&&", "||", ";;", ">>", "<<", "<<<", ">&", "<&"],
  lineBreaksMatter: true,
  rules: [
    { form: "comment", first: "#", pattern: /(?<![^\s;&|(])#.*/, kind: "Comment" },
    { form: "escape", first: "\\", pattern: /\\([^])/u, value: ([, character]) => character!, distinct: true },
    {
      form: "heredoc",
      first: ["<<"],
      pattern: /(?<!<)<<-?[ \t]*['"\\]?([A-Za-z_][\w-]*).*\n([^]*?)(?<=\n)\t*\1(?!.)/,
      value: ([, , body]) => body!,
      distinct: true,
    },
    // The shell has no numbers: `2to3` is a word like any other.
    { form: "word", first: "0123456789", pattern: /\d\w*/, kind: "Ident" },
  ],
});
