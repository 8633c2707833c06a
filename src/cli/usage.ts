import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { type ExpandOptions, HOST_DIALECTS } from "../expand";
import type { Query } from "../match";

/** Wrong usage, or a file that cannot be read or written: a message without a stack trace, and exit status 2. */
export class UsageError extends Error {}

/** What `--help` prints. */
export const HELP = `Usage:
  tokentree tokens FILE [--json]
  tokentree search PATTERN [PATH...] [--json | --replace TEMPLATE [--write]]
  tokentree expand FILE --macros MODULE [-o OUT] [--source-map] [--check]
  tokentree expand PATH... --macros MODULE --out-dir DIR [--source-map] [--check]
  tokentree expand FILE --imports [SPECIFIER] [OPTION...]
  tokentree remap [FILE]

Commands:
  tokens  Show the token trees of FILE, with kinds, values and positions
  search  Find a pattern such as '$x:expr.unwrap()' in files and folders
  expand  Run macros over FILE, or over files and folders
  remap   Draw the JSON messages of cargo or rustc on the unexpanded sources

Options:
  --json              Print the tokens, or each match, as JSON
  --replace TEMPLATE  Print a diff that replaces each match
  --write             Make those changes to the files too
  --inside PATTERN    Keep only the matches inside a match of PATTERN
  --outside PATTERN   Keep only the matches inside no match of PATTERN
  --where NAME=REGEX  Keep only the matches whose capture NAME has a match of
                      REGEX; may be given for several captures
  --tag NAME          Search the --dialect in scripts' NAME\`...\` templates
  --threads N         Search with N threads; by default, as many as pay
  --macros MODULE     A JavaScript or TypeScript module whose default export
                      has \`macros\`, \`attributes\` or \`derives\`
  --imports [SPECIFIER]
                      Run the macros that the files import from SPECIFIER, in
                      which * stands for any text; may be given several times.
                      Without one, from all that end in .macro or /macro
  -o, --output OUT    Write to OUT, which is replaced whole or not at all
  --out-dir DIR       Write each file to its place in DIR
  --check             Write nothing; the status is 1 if an output is out of date
  --source-map        Write OUT.map too; without -o, add the map as a comment
  --cargo             For a build script: tell Cargo which files were read
  --dialect DIALECT   rust, typescript or tsx; for tokens and search also
                      graphql, sql, css or ./MODULE, which exports a dialect.
                      The default goes by each file's ending
  -h, --help          Show this text
  -v, --version       Show the version

FILE may be - for standard input. If OUT is FILE, the source is first copied to
FILE.orig. The exit status is 0, or 1 for faults in the input or the macros, or
2 for wrong usage and files that cannot be read or written. For search it is
0 for matches, 1 for none and 2 for any trouble.
`;

const OPTIONS = {
  json: { type: "boolean" },
  macros: { type: "string", multiple: true },
  imports: { type: "string", multiple: true },
  output: { type: "string", short: "o" },
  "out-dir": { type: "string" },
  replace: { type: "string", multiple: true },
  write: { type: "boolean" },
  inside: { type: "string", multiple: true },
  outside: { type: "string", multiple: true },
  where: { type: "string", multiple: true },
  tag: { type: "string", multiple: true },
  threads: { type: "string" },
  check: { type: "boolean" },
  "source-map": { type: "boolean" },
  cargo: { type: "boolean" },
  dialect: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const OPTIONS_OF = {
  tokens: ["json", "dialect"],
  search: ["json", "dialect", "replace", "write", "inside", "outside", "where", "tag", "threads"],
  expand: ["macros", "imports", "output", "out-dir", "check", "source-map", "cargo", "dialect"],
  remap: [] as string[],
};

/** The file to read, and how. */
export interface Input<Name extends string = string> {
  readonly file: string;
  readonly dialect: Name | undefined;
  readonly jsx: true | undefined;
}

type HostName = NonNullable<ExpandOptions["dialect"]>;

/** What expanding one file and expanding many have in common. */
interface ExpandRequest {
  readonly input: Input<HostName>;
  readonly macros: string | undefined;
  /** What each `--imports` was given, which is `""` for one without a specifier. */
  readonly imports: readonly string[];
  readonly sourceMap: boolean;
  readonly check: boolean;
  readonly cargo: boolean;
}

/** What `tokentree search` is asked. It is plain data, so that it can be sent to a thread. */
export interface SearchRequest extends Omit<Input, "file">, Query {
  readonly command: "search";
  readonly paths: readonly string[];
  readonly template: string | undefined;
  /** Whether `--replace` was given more than once. The last one counts. */
  readonly hasUnusedTemplates: boolean;
  readonly json: boolean;
  readonly write: boolean;
  readonly tag: string | undefined;
  readonly threads: number | undefined;
}

/** What the command line asks for. */
export type Request =
  | { readonly command: "help" | "version" }
  | { readonly command: "tokens"; readonly input: Input; readonly json: boolean }
  | { readonly command: "remap"; readonly file: string }
  | SearchRequest
  | (ExpandRequest & { readonly command: "expand"; readonly output: string | undefined })
  | (ExpandRequest & { readonly command: "expand-many"; readonly paths: readonly string[]; readonly outDir: string });

function wrongUsage(message: string): UsageError {
  return new UsageError(`${message}; see \`tokentree --help\``);
}

/**
 * Spells each `--imports` with a `=`, since `parseArgs` knows no value that may be left out. The word after it is its
 * specifier, unless that is an option or has to be the FILE.
 */
function withImportsSpelled(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const bare = args.map((arg, index) => (arg === "--imports" && index < end ? "--imports=" : arg));
  const { tokens } = parseArgs({ args: bare, options: OPTIONS, strict: false, tokens: true });
  const [, ...paths] = tokens.filter((token) => token.kind === "positional");
  const specifiers = paths.filter(({ index, value }) => bare[index - 1] !== args[index - 1] && value !== "-");
  if (specifiers.length === paths.length) specifiers.pop();
  for (const { index, value } of specifiers.reverse()) {
    if (!value.startsWith(".") && existsSync(value)) {
      throw wrongUsage(`put the path ${value} before --imports, or write --imports=${value} if it is a specifier`);
    }
    bare.splice(index - 1, 2, `--imports=${value}`);
  }
  return bare;
}

function parseOptions(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [sentence] = (error as Error).message.split(/\.\s/);
    throw wrongUsage(sentence!.replace(/^\w/, (first) => first.toLowerCase()));
  }
}

type OptionValues = ReturnType<typeof parseOptions>["values"];

function captureTests(tests: readonly string[] = []): Query["where"] {
  const entries = tests.map((test): [string, RegExp] => {
    const [, name, source] = /^\$?([^=]+)=(.*)$/s.exec(test) ?? [];
    if (name === undefined) throw wrongUsage("--where needs NAME=REGEX, such as 'name=^use[A-Z]'");
    try {
      return [name, new RegExp(source!, "u")];
    } catch (error) {
      throw new UsageError(`cannot read --where ${test}: ${(error as Error).message}`);
    }
  });
  const where = Object.fromEntries(entries);
  if (Object.keys(where).length < entries.length) throw wrongUsage("--where takes one REGEX for each NAME");
  return where;
}

/** The options that say which matches count, and where to look for them. */
function searchScope(values: OptionValues): Pick<SearchRequest, "inside" | "outside" | "tag" | "where" | "threads"> {
  const [inside, outside, tag] = (["inside", "outside", "tag"] as const).map((option) => {
    const [value, more] = values[option] ?? [];
    if (more !== undefined || value?.trim() === "")
      throw wrongUsage(`\`search\` takes one --${option}, which is not empty`);
    return value;
  });
  if (tag !== undefined && !/^[$\p{IDC}]+(?:\.[$\p{IDC}]+)*$/u.test(tag))
    throw wrongUsage("--tag needs a name, such as `sql` or `styled.div`");
  if (tag !== undefined && values.dialect === undefined) throw wrongUsage("--tag needs the --dialect of the templates");
  if (!/^[1-9]\d*$/.test(values.threads ?? "1")) throw wrongUsage("--threads needs a number from 1 up");
  return { inside, outside, tag, where: captureTests(values.where), threads: Number(values.threads) || undefined };
}

function searchRequest(
  values: OptionValues,
  [pattern, ...paths]: readonly string[],
  language: Omit<Input, "file">,
): Request {
  const { replace: templates = [], json = false, write = false } = values;
  const template = templates.at(-1);
  if (!pattern?.trim())
    throw wrongUsage("`search` needs a PATTERN, in single quotes so that the shell leaves each `$`");
  if (write && template === undefined) throw wrongUsage("--write needs --replace TEMPLATE");
  if (json && template !== undefined) throw wrongUsage("`search` takes --json or --replace, but not both");
  if (write && paths.includes("-")) throw wrongUsage("--write cannot change standard input");
  return {
    command: "search",
    pattern,
    paths: paths.length > 0 ? paths : ["."],
    template,
    hasUnusedTemplates: templates.length > 1,
    json,
    write,
    ...language,
    ...searchScope(values),
  };
}

function expandRequest(values: OptionValues, paths: readonly string[], input: Input): Request {
  const { dialect } = input;
  if (dialect !== undefined && !HOST_DIALECTS.some(({ name }) => name === dialect)) {
    throw wrongUsage(`unknown dialect \`${dialect}\` for macros, expected \`rust\`, \`typescript\` or \`tsx\``);
  }
  const [macros, more] = values.macros ?? [];
  const { imports = [] } = values;
  if (macros === undefined && imports.length === 0) throw wrongUsage("`expand` needs --macros MODULE or --imports");
  if (more !== undefined) throw wrongUsage("`expand` takes one --macros MODULE, which can import others");
  const output = values.output === "-" ? undefined : values.output;
  const { "out-dir": outDir, "source-map": sourceMap = false, check = false, cargo = false } = values;
  const common = { input: input as Input<HostName>, macros, imports, sourceMap, check, cargo };
  if (outDir === undefined) {
    if (check && output === undefined) throw wrongUsage("--check needs -o OUT or --out-dir DIR to compare with");
    if (cargo && output === undefined) throw wrongUsage("--cargo needs -o OUT or --out-dir DIR for the code");
    return { command: "expand", ...common, output };
  }
  if (outDir === "") throw wrongUsage("--out-dir needs a folder's name");
  if (values.output !== undefined) throw wrongUsage("`expand` takes -o or --out-dir, but not both");
  if (paths.includes("-")) throw wrongUsage("standard input has no name to give it in --out-dir");
  return { command: "expand-many", ...common, paths, outDir };
}

function commandNamed(name: string | undefined): keyof typeof OPTIONS_OF {
  if (name === undefined) throw wrongUsage("expected the command `tokens`, `search`, `expand` or `remap`");
  if (!Object.hasOwn(OPTIONS_OF, name)) throw wrongUsage(`unknown command \`${name}\``);
  return name as keyof typeof OPTIONS_OF;
}

/** Reads the command line. */
export function readRequest(args: string[]): Request {
  const { values, positionals } = parseOptions(args.includes("--imports") ? withImportsSpelled(args) : args);
  if (values.help || values.version) return { command: values.help ? "help" : "version" };
  const command = commandNamed(positionals[0]);
  const [, file = command === "remap" ? "-" : undefined, extra] = positionals;
  const foreign = Object.keys(values).find((option) => !OPTIONS_OF[command].includes(option));
  if (foreign) throw wrongUsage(`\`${command}\` has no option --${foreign}`);
  const dialect = values.dialect === "tsx" ? "typescript" : values.dialect;
  const jsx = values.dialect === "tsx" || undefined;
  if (command === "search") return searchRequest(values, positionals.slice(1), { dialect, jsx });
  if (file === undefined) throw wrongUsage(`\`${command}\` needs a FILE, or - for standard input`);
  if (extra !== undefined && values["out-dir"] === undefined) {
    const hint = command === "expand" ? "; several need --out-dir" : "";
    throw wrongUsage(`\`${command}\` takes one FILE, but \`${extra}\` is a second${hint}`);
  }

  if (command === "remap") return { command, file };
  const input: Input = { file, dialect, jsx };
  if (command === "tokens") return { command, input, json: values.json ?? false };
  return expandRequest(values, positionals.slice(1), input);
}
