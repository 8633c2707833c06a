import fc from "fast-check";
import { stringify } from "smol-toml";
import { type Dialect, ident, TokenStream } from "tokentree";
import hcl from "../../examples/dialects/hcl";
import mysql from "../../examples/dialects/mysql";
import toml from "../../examples/dialects/toml";
import { checkLexers, retouched } from "../../fuzz/support/lexer-laws";
import { soup } from "../../fuzz/support/text";
import { errorOf } from "../support/errors";
import { literalsOf, outline } from "../support/outline";
import { asHclTemplate, hclReadings, hclValue, tomlReadings } from "./example-peers";
import { packageFiles } from "./real-files";

// `npm run check:dialects` makes the same comparisons over any folders of real files.

const samples = (pieces: string, ...more: string[]) =>
  fc.sample(soup([...pieces.split(" "), ...more], 6), { seed: 1, numRuns: 1500 });

/** How many of the readings there are. Each must agree with its peer's. */
function countAgreed(readings: readonly (readonly [unknown, unknown] | undefined)[]): number {
  const judged = readings.filter((pair) => pair !== undefined);
  for (const [ours, theirs] of judged) expect(ours).toEqual(theirs);
  return judged.length;
}

/** Checks that a file has no faults and prints back exactly, and that its tokens lex alike when printed without it. */
function checkPrinting(dialect: Dialect, text: string): void {
  checkLexers(dialect, text, "file");
  const stream = dialect.lex(text);
  const printed = String(new TokenStream([...retouched(stream)]));
  expect(dialect.lex(printed).equals(stream)).toBe(true);
}

describe("TOML", () => {
  test.each([
    // One of the ten files is invalid on purpose.
    ["toml/test", 9],
    ["flatted/rust", 1],
  ])("the files of %s have the data that smol-toml finds, and print back", (folder, count) => {
    const texts = packageFiles(folder, ".toml").filter((text) => tomlReadings(text));
    expect(countAgreed(texts.map(tomlReadings))).toBe(count);
    for (const text of texts) checkPrinting(toml, text);
  });

  test("a file with every kind of token has the data that smol-toml finds", () => {
    const text = `# top\n2fa.is-on = true\n3.14 = 'C:\\n'\n[a."b c".1x] # it's\nn = [+1_000, -0.5e-3, 0xdead_beef, 0o17, -inf]
      at = [2027-01-31 08:00:00Z, 2027-01-31, 08:15:00.5]\n[[item]]\ns = """\n"a" \\\n   b\\u00e9"""""\nt = { u = '''it's'''' }\n`;
    checkLexers(toml, text, "a.toml");
    expect(countAgreed([tomlReadings(text), tomlReadings(text.replaceAll("\n", "\r\n"))])).toBe(2);
  });

  test("so do generated strings, and files that smol-toml wrote", () => {
    const bodies = samples(String.raw`" ' "" '' \ \\ \" \n \u00e9 \U0001F600 a #`, " ", "\n");
    const texts = bodies.flatMap((body) => ['"', "'", '"""', "'''"].map((quote) => `k = ${quote}${body}${quote}`));
    expect(countAgreed(texts.map(tomlReadings))).toBeGreaterThan(1500);
    const key = fc.oneof(fc.string({ maxLength: 3 }), fc.stringMatching(/^[\dex_-]{1,4}$/));
    const value = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.double(),
      fc.array(fc.integer()),
      fc.dictionary(key, fc.boolean()),
    );
    const files = fc.sample(fc.dictionary(key, value), { seed: 1, numRuns: 300 }).map((data) => stringify(data));
    expect(countAgreed(files.map(tomlReadings))).toBe(300);
  });
});

describe("HCL", () => {
  const text =
    'a-b = "x${f("${y}", {})}$${z}%{ if c }1%{ endif }" // note\nd = <<-EOT\n    one\n      two\n  EOT\ne = 1.5\n';

  test("interpolations and directives are substitutions, and a heredoc is a string", async () => {
    checkLexers(hcl, text, "a.tf");
    expect(outline(hcl.lex(text).slice(0, 3))).toBe(
      "a-b = Template⟨TemplateText«x» Substitution⟨f Parenthesis⟨Template⟨Substitution⟨y⟩⟩ , Brace⟨⟩⟩⟩ " +
        "TemplateText«$${z}» Substitution⟨if c⟩ TemplateText«1» Substitution⟨endif⟩⟩",
    );
    expect(literalsOf(hcl.lex(text)).map(({ value }) => value)).toEqual(["x", "${z}", "1", "one\n  two\n", 1.5]);
    expect(countAgreed([await hclReadings(text)])).toBe(1);
    expect(errorOf(() => hcl.lex("a = <<EOT\nb\n")).message).toContain("unterminated heredoc");
  });

  test("generated strings have the values that HashiCorp's parser gives, and so do those in holes", async () => {
    const bodies = samples(String.raw`\\ \" \n \u00e9 a # $ % { }`, " ", "$${", "%%{").slice(0, 300);
    const plain = bodies.filter((body) => !/[$%]{3}/.test(body));
    const readings = await Promise.all(plain.map((body) => hclReadings(`k = "${body}"\n`)));
    expect(countAgreed(readings)).toBeGreaterThan(200);
    for (const value of bodies) expect(await hclValue(String(hcl.quote`${value}`))).toBe(asHclTemplate(value));
  });

  test("an edit keeps each substitution's marks, and a text never fuses with the substitution after it", () => {
    const edited = hcl.lex('"$a${b}%{ if b }"').transform((token) => (String(token) === "b" ? ident("c") : undefined));
    expect(String(edited)).toBe('"$a${c}%{ if c }"');
    const [dollar] = literalsOf(hcl.lex('"${a}$"'));
    const moved = hcl.lex('"x${b}"').transform((token) => (token.type === "Literal" ? dollar : undefined));
    expect(String(moved)).toBe('"\\u0024${b}"');
  });
});

describe("MySQL", () => {
  test("the dumps of mysql-import have no faults, and print back", () => {
    const texts = packageFiles("mysql-import/test/sample_dump_files", ".sql");
    expect(texts).toHaveLength(6);
    for (const text of texts) checkPrinting(mysql, text);
  });

  test("has its own comments, quotes and names", () => {
    const text = "select 1--1, 2fa, `a``b`, 'it''s\\n\\%', \"q\\\"\", x'1F', a<=>b /*!50001 c */ # d\n-- e";
    checkLexers(mysql, text, "a.sql");
    const stream = mysql.lex(text);
    expect(outline(stream.slice(0, 10))).toBe("select Int«1» - - Int«1» , 2fa , r#a`b ,");
    expect(literalsOf(stream).map(({ value, form }) => `${form}:${value}`)).toEqual([
      ":1",
      ":1",
      ":it's\n\\%",
      ':q"',
      "hex:1F",
      "versioned:50001 c ",
    ]);
    expect(stream.trailingComments.map(({ text }) => text)).toEqual(["# d", "-- e"]);
  });

  test("a backslash in a hole cannot end the string, and a foreign comment cannot become code", () => {
    expect(String(mysql.quote`${"\\' or 1 -- "}`)).toBe("'\\\\'' or 1 -- '");
    expect(String(mysql.quote`${hcl.lex("a /*!drop*/ b")}`)).toBe("a /* !drop */ b");
  });
});
