import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(new URL(import.meta.resolve("vscode-oniguruma/release/onig.wasm"))).buffer);
const source = readFileSync(new URL("../syntaxes/scheme.tmLanguage.json", import.meta.url), "utf8");
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(source, "scheme.json")),
}).loadGrammar("source.scheme");

/** Returns the text with «» around each stretch that has a scope. */
function mark(text: string, scope: string): string {
  assert.ok(grammar);
  let state = textmate.INITIAL;
  const lines = text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => {
      const part = line.slice(token.startIndex, token.endIndex);
      return token.scopes.some((name) => name.startsWith(scope)) ? `«${part}»` : part;
    }).join("");
  });
  return lines.join("\n").replace(/»(\n?)«/g, "$1");
}

const cases: Record<string, string[]> = {
  comment: [
    "a «; b (»\nc",
    "«#| a #| b |#\nc |#» d",
    '(f «#;(g ")" #\\) [h])» 2)',
    "«#;a» b «#; 'c» d «#;#(1 2)» e",
    "(a «#;\n(b ; )\n)» c)",
    "(a «#;») b",
    '#\\; ";" |;| a',
    "«#!/usr/bin/guile \\\n-e main -s\n!#»\n(a)",
    "«#!/usr/bin/env scheme-script»\n(a)",
  ],
  string: ['«"a\\"\nb"» c', '#\\" a |"| b', "«#<<END\n(\nEND»\na"],
  "constant.character": ["(«#\\(» «#\\space» «#\\x41» «#\\λ»)"],
  "constant.numeric": ["«1» «-2/3» «.5e3» «+inf.0» «1+2i» «#xFF» «#e1.5» «#b101» 1+ -> a1 + ... list->u8vector"],
  "constant.language": ["«#t» «#false» «#:key» #f32(1)"],
  "storage.modifier": ["«#0=»(a . «#0#») «#u8»(1) «#vu8»(1)"],
  "keyword.control": ["(«if» (iffy if) («let*» () '(if (do))) [«else» («define-values» (a) (defined? b))])"],
  "entity.name": ["(define («list->set» a) a) (define b 1) (define-syntax «m» x) (define-record-type «point» #t)"],
};

for (const [scope, texts] of Object.entries(cases)) {
  test(`the grammar marks ${scope}`, () => {
    for (const want of texts) {
      assert.equal(mark(want.replace(/[«»]/g, ""), scope), want);
    }
  });
}
