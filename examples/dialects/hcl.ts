import { defineDialect } from "tokentree/dialects";

const SHORT: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

const unescape = (body: string): string =>
  body.replace(/\\(?:(u.{4}|U.{8})|(.))|([$%])\3\{/g, (mark, hex?: string, other?: string) =>
    hex ? String.fromCodePoint(parseInt(hex.slice(1), 16)) : other ? (SHORT[other] ?? other) : mark.slice(1),
  );

/** After `<<-`, the lines lose the indentation that they share. */
function heredoc([, dash, , body]: RegExpExecArray): string {
  const indent = dash
    ? (body!.match(/^[^\S\r\n]*(?=\S)/gm) ?? []).reduce((least, { length }) => Math.min(least, length), 999)
    : 0;
  return body!.replaceAll("\r\n", "\n").replace(/^[^\S\n]+(?=\S)/gm, (space) => space.slice(indent));
}

/** HCL 2, Terraform's language. The value of a heredoc is its text, with any `${…}` as written. */
export default defineDialect({
  name: "hcl",
  extensions: [".hcl", ".tf", ".tfvars"],
  comments: ["#", "//", { open: "/*", close: "*/" }],
  strings: [
    {
      open: '"',
      escapes: unescape,
      backslash: /\\(?:["\\nrt]|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/,
      protect: /\$\$\{|%%\{/,
      interpolation: [
        ["${", "}"],
        ["%{", "}"],
      ],
      spell: (value) =>
        JSON.stringify(value)
          .slice(1, -1)
          .replace(/[$%]\{/g, (mark) => mark[0] + mark),
    },
  ],
  words: { rest: "_-" },
  operators: ["==", "!=", "<=", ">=", "&&", "||", "=>", "::", "..."],
  lineBreaksMatter: true,
  rules: [
    {
      form: "heredoc",
      first: "<",
      distinct: true,
      pattern: /<<(-?)([\w-]+)\r?\n((?:[^]*?\n)??)[ \t]*\2(?=[ \t]*(?:\r?\n|$))/,
      value: heredoc,
    },
    { form: "unterminated-string", first: "<", pattern: /<<[\w-]+\r?\n[^]*/, fault: "unterminated heredoc" },
  ],
});
