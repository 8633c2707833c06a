/** A file to search. */
export interface SearchTask {
  readonly file: string;
  /** Whether the user named it, rather than a folder that holds it. */
  readonly isNamed: boolean;
  /** The contents of what can be read only once, such as standard input. */
  readonly bytes?: Uint8Array;
  /** Takes the place of the search, as when it is already known why a file or a folder cannot be searched. */
  readonly report?: SearchReport;
}

/** The change to one file. */
export interface FileChange {
  readonly kind: "change";
  readonly file: string;
  /** A file in UTF-16 has none. */
  readonly hunks: string | undefined;
  /** These are made only if the file is to be written. */
  readonly bytes: readonly [before: Uint8Array, after: Uint8Array] | undefined;
}

/** What the search of a file has to say. It is plain data, so that it can come from another thread. */
export type SearchReport =
  | { readonly kind: "matched" }
  | { readonly kind: "lines" | "fault"; readonly text: string }
  | {
      /** A fault or a warning that is the same for many files. */ readonly kind: "common-fault" | "warning";
      readonly text: string;
    }
  | {
      readonly kind: "searched";
      /** Why the template cannot be read in the file's dialect. */ readonly unfit?: string | undefined;
    }
  | {
      readonly kind: "passed";
      readonly ending: string;
      /** Why the pattern cannot be read. */ readonly unfit?: string | undefined;
    }
  | FileChange;
