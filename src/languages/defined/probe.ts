import { type Lexicon, type Probe, Recorder, type Sighting, STAND_IN, Tag } from "../../lexer";
import { type Diagnostic, Source } from "../../source";
import { ScanContext } from "./scan-context";
import { scanTokens } from "./scanner";
import { Opening, type Tables } from "./tables";

/** Asks the scanner itself what it would make of places in a text. It is valid until any other text is scanned. */
export function probeOf(lexicon: Lexicon, tables: Tables, text: string): Probe {
  const faults: Diagnostic[] = [];
  const recorder = new Recorder(lexicon, new Source("", text), text, 0, Infinity, faults);
  // A probe never starts at a stand-in for a host's code, but rules look for one only if `standIns` is set.
  if (text.includes(STAND_IN)) recorder.standIns = new Set();
  const context = new ScanContext(tables, recorder);
  const { tokens, templates, bytes } = context;
  const found = (tag: Tag | undefined, end: number, detail = 0): Sighting => ({ tag, detail, end, isFaulty: false });
  return (start, closer = ""): Sighting => {
    // At the start of a text, `lex` drops a byte-order mark.
    if (start === 0 && text.startsWith("\ufeff")) return found(undefined, 1);
    if (closer !== "" && text.startsWith(closer, start)) return found(Tag.Substitution, start + closer.length);
    const byte = bytes[start]!;
    if (tables.unclaimed[byte] === Opening.Close && !tables.claims[byte]) return found(Tag.Parenthesis, start + 1);
    tokens.limit = tokens.first;
    faults.length = templates.length = recorder.openGroups.length = 0;
    context.outerCloser = closer;
    context.symbolDepths = undefined;
    let reach = scanTokens(context, start, start + 1);
    while (templates.length > 0 && reach < text.length) reach = scanTokens(context, reach, reach + 1);

    const { first, limit } = tokens;
    if (limit === first && faults[0]?.code === "unexpected-closing-delimiter") return found(Tag.Parenthesis, start + 1);
    if (faults.length > 0 || templates.length > 0) return { tag: undefined, detail: 0, end: reach, isFaulty: true };
    if (limit === first) return found(undefined, reach);
    const tag = tokens.tag(first);
    if (tag < Tag.Template) return found(tag, start + 1);
    return found(tag, tokens.end(tag === Tag.Punct ? tokens.before(limit) : first), tokens.detail(first));
  };
}
