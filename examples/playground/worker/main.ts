// Lexing and searching happen here, off the page's thread, so that typing never waits for them.
import { type Diagnostic, TokenError, TokenStream } from "tokentree";
import { type Language, languageOf } from "../languages";
import type { Inputs, Lexed, Reply } from "../messages";
import { frameOf } from "./frame";
import { colourTokens, Painter } from "./paint";
import { search } from "./search";
import { tableOf } from "./token-table";

const MOST_FRAMES = 20;

function read({ dialect, endings }: Language, text: string): { stream: TokenStream; faults: readonly Diagnostic[] } {
  try {
    const { stream, diagnostics } = dialect.lexTolerant(text, { name: `input${endings[0]}` });
    return { stream, faults: diagnostics };
  } catch (error) {
    // Even the tolerant lexer refuses a text that is past a limit.
    if (error instanceof TokenError) return { stream: new TokenStream(), faults: error.diagnostics };
    throw error;
  }
}

function describe(text: string, stream: TokenStream, faults: readonly Diagnostic[]): Lexed {
  const faultMarks = new Painter(text.length);
  for (const { span } of faults) {
    // An empty span cannot be underlined, so the character before it is.
    faultMarks.fill({ start: Math.max(0, Math.min(span.start, span.end - 1)), end: span.end }, "fault");
  }
  return {
    kind: "lexed",
    table: tableOf(stream),
    colours: colourTokens(text, stream),
    faultCount: faults.length,
    faultMarks,
    faults: faults.slice(0, MOST_FRAMES).map((fault) => {
      return { start: fault.span.start, end: fault.span.end, frame: frameOf([fault]) };
    }),
  };
}

const send = (reply: Reply): void => postMessage(reply);

addEventListener("message", ({ data: inputs }: MessageEvent<Inputs>) => {
  const language = languageOf(inputs.language);
  const { stream, faults } = read(language, inputs.text);
  send(describe(inputs.text, stream, faults));
  send(search(inputs, stream, language.dialect, (text) => read(language, text).stream));
});
