import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "./failure";
import type { UsageError } from "./usage";

/** Is told what a filter cannot do, or which repository it leaves out, so that no file goes missing silently. */
export type WalkNotes = (note: { readonly warning: string } | { readonly repository: string }) => void;

/** Chooses what a walk lists and which folders it enters. */
export interface FolderFilter {
  admits(entry: Dirent, path: string): boolean;
  /** The filter for the entries of a folder, if a folder can have rules of its own. */
  inside?(folder: string, entries: readonly Dirent[]): FolderFilter;
}

/**
 * Lists the files at any depth in a folder that a filter admits, in the order of their names. A folder that cannot be
 * read gives an error in place of its files. A link counts as a file, since following it could lead in a circle.
 */
export function* filesIn(top: string, topFilter: FolderFilter): Generator<string | UsageError> {
  const pending = [{ path: top, isFolder: true, filter: topFilter }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!next.isFolder) {
      yield next.path;
      continue;
    }
    try {
      const entries = readdirSync(next.path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? 1 : -1));
      const filter = next.filter.inside?.(next.path, entries) ?? next.filter;
      // This is what `join` would put before each name. Calling it for every file would cost as much as listing them.
      const prefix = join(next.path, "_").slice(0, -1);
      for (const entry of entries) {
        const path = prefix + entry.name;
        if (filter.admits(entry, path)) pending.push({ path, isFolder: entry.isDirectory(), filter });
      }
    } catch (error) {
      yield fileError("read", next.path, error);
    }
  }
}
