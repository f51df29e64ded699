// Prints the innermost scope that a TextMate grammar gives to each piece of standard input, a line each.
import fs from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(fs.readFileSync(process.argv[2], "utf8")),
});
const grammar = await registry.loadGrammar("source.parti");
let state = textmate.INITIAL;
for (const line of fs.readFileSync(0, "utf8").split("\n")) {
  const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
  state = ruleStack;
  for (const { startIndex, endIndex, scopes } of tokens) {
    const piece = line.slice(startIndex, endIndex).trim();
    if (piece && scopes.length > 1) console.log(`${piece} ${scopes.at(-1).replace(/\.parti$/, "")}`);
  }
}
