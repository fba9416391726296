import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { firstOnDisk, servedSchemes, serverSettings } from "../src/workspace.mts";

const local = { scheme: "file", fsPath: "/home/project" };
const virtual = { scheme: "vscode-vfs", fsPath: "/usr/bin" };

test("the documents of a virtual workspace are served", () => {
  assert.deepEqual(servedSchemes([]), ["file", "untitled"]);
  assert.deepEqual(servedSchemes([virtual, local]), ["file", "untitled", "vscode-vfs"]);
});

test("no relative path starts at a virtual folder", () => {
  assert.equal(firstOnDisk([virtual]), undefined);
  assert.equal(firstOnDisk([virtual, local]), local.fsPath);
});

test("no library path leads into an untrusted workspace", () => {
  const own = path.resolve("/opt/scheme");
  const settings = { dialect: "guile", libraryPath: ["lib", own, "../lib"] };
  assert.deepEqual(serverSettings(settings, true), settings);
  assert.deepEqual(serverSettings(settings, false), { dialect: "guile", libraryPath: [own] });
  assert.equal(serverSettings(null, false), null);
});

interface Manifest {
  capabilities: { untrustedWorkspaces: { restrictedConfigurations: string[] } };
  contributes: { configuration: { properties: Record<string, { type: string; enum?: string[] }> } };
}

test("every setting that takes free text, and so a path, is restricted", () => {
  const manifest = JSON.parse(readFileSync(path.join(import.meta.dirname, "../package.json"), "utf8")) as Manifest;
  const free = Object.entries(manifest.contributes.configuration.properties)
    .filter(([, setting]) => setting.type !== "boolean" && !setting.enum)
    .map(([name]) => name);
  assert.deepEqual(manifest.capabilities.untrustedWorkspaces.restrictedConfigurations, free);
});
