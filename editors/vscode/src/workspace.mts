// What the kind of a workspace, untrusted or virtual, changes in what the server is given.
import * as path from "node:path";

/** The part of a workspace folder's URI that matters here. */
export interface Folder {
  scheme: string;
  fsPath: string;
}

/**
 * Lists the URI schemes of the documents that the server gets. A virtual workspace's own scheme is
 * among them, but not `git` and the like, whose documents are old versions that nobody can mend.
 */
export function servedSchemes(folders: readonly Folder[]): string[] {
  return [...new Set(["file", "untitled", ...folders.map((folder) => folder.scheme)])].sort();
}

/** Returns the first folder on disk. A virtual folder has an `fsPath` too, which names some unrelated local folder. */
export function firstOnDisk(folders: readonly Folder[]): string | undefined {
  return folders.find((folder) => folder.scheme === "file")?.fsPath;
}

/**
 * Returns the settings for the server. VS Code leaves out an untrusted workspace's own library path,
 * but the user's relative `lib` would still let the workspace choose it, by a link of that name.
 */
export function serverSettings(settings: unknown, trusted: boolean): unknown {
  if (trusted || typeof settings !== "object" || settings === null) {
    return settings;
  }
  const folders: unknown[] = "libraryPath" in settings && Array.isArray(settings.libraryPath) ? settings.libraryPath : [];
  return { ...settings, libraryPath: folders.filter((folder) => typeof folder === "string" && path.isAbsolute(folder)) };
}
