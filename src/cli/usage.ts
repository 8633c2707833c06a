import { parseArgs } from "node:util";
import { type ExpandOptions, HOST_DIALECTS } from "../expand";

/** Wrong usage, or a file that cannot be read or written: a message without a stack trace, and exit status 2. */
export class UsageError extends Error {}

/** What `--help` prints. */
export const HELP = `Usage:
  tokentree tokens FILE [--json]
  tokentree expand FILE --macros MODULE [-o OUT] [--source-map]

Commands:
  tokens  Show the token trees of FILE, with kinds, values and positions
  expand  Run the macros of MODULE over FILE

Options:
  --json              Print the tokens as JSON
  --macros MODULE     An ES or CommonJS module whose default export has
                      \`macros\`, \`attributes\` or \`derives\`
  -o, --output OUT    Write to OUT, which is replaced whole or not at all
  --source-map        Write OUT.map too; without -o, add the map as a comment
  --dialect DIALECT   rust, typescript or tsx; for tokens also graphql, sql, css
                      or ./MODULE, which exports a dialect. The default goes by
                      FILE's ending
  -h, --help          Show this text
  -v, --version       Show the version

FILE may be - for standard input. If OUT is FILE, the source is first copied to
FILE.orig. The exit status is 0, or 1 for faults in the input or the macros, or
2 for wrong usage and files that cannot be read or written.
`;

const OPTIONS = {
  json: { type: "boolean" },
  macros: { type: "string", multiple: true },
  output: { type: "string", short: "o" },
  "source-map": { type: "boolean" },
  dialect: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const OPTIONS_OF = { tokens: ["json", "dialect"], expand: ["macros", "output", "source-map", "dialect"] };

/** The file to read, and how. */
export interface Input<Name extends string = string> {
  readonly file: string;
  readonly dialect: Name | undefined;
  readonly jsx: true | undefined;
}

type HostName = NonNullable<ExpandOptions["dialect"]>;

/** What the command line asks for. */
export type Request =
  | { readonly command: "help" | "version" }
  | { readonly command: "tokens"; readonly input: Input; readonly json: boolean }
  | {
      readonly command: "expand";
      readonly input: Input<HostName>;
      readonly macros: string;
      readonly output: string | undefined;
      readonly sourceMap: boolean;
    };

function wrongUsage(message: string): UsageError {
  return new UsageError(`${message}; see \`tokentree --help\``);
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

/** Reads the command line. */
export function readRequest(args: string[]): Request {
  const { values, positionals } = parseOptions(args);
  if (values.help || values.version) return { command: values.help ? "help" : "version" };
  const [command, file, extra] = positionals;
  if (command !== "tokens" && command !== "expand") {
    throw wrongUsage(
      command === undefined ? "expected the command `tokens` or `expand`" : `unknown command \`${command}\``,
    );
  }
  const foreign = Object.keys(values).find((option) => !OPTIONS_OF[command].includes(option));
  if (foreign) throw wrongUsage(`\`${command}\` has no option --${foreign}`);
  if (file === undefined) throw wrongUsage(`\`${command}\` needs a FILE, or - for standard input`);
  if (extra !== undefined) throw wrongUsage(`\`${command}\` takes one FILE, but \`${extra}\` is a second`);

  const dialect = values.dialect === "tsx" ? "typescript" : values.dialect;
  const input: Input = { file, dialect, jsx: values.dialect === "tsx" || undefined };
  if (command === "tokens") return { command, input, json: values.json ?? false };
  if (dialect !== undefined && !HOST_DIALECTS.some(({ name }) => name === dialect)) {
    throw wrongUsage(`unknown dialect \`${dialect}\` for macros, expected \`rust\`, \`typescript\` or \`tsx\``);
  }
  const [macros, more] = values.macros ?? [];
  if (macros === undefined) throw wrongUsage("`expand` needs --macros MODULE");
  if (more !== undefined) throw wrongUsage("`expand` takes one --macros MODULE, which can import others");
  const output = values.output === "-" ? undefined : values.output;
  return { command, input: input as Input<HostName>, macros, output, sourceMap: values["source-map"] ?? false };
}
