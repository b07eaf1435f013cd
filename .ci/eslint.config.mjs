// The scripts are joined before they run, so one may use what another declares at its top level.

import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(`${process.env.NODE_TOOLS}/`);
const folder = "fairness/ui/scripts";
const texts = readdirSync(folder).filter((name) => name.endsWith(".js")).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
const topLevel = (text) => [
  ...text.matchAll(/^(?:async )?(?:function|class) (\w+)/gm),
  ...(text.match(/^const .*/gm) ?? []).flatMap((line) => [...line.matchAll(/(?:^const|,) (\w+) = /g)]),
].map((found) => found[1]);
const isUsedElsewhere = (name, own) => texts.some((text) => text !== own && new RegExp(`\\b${name}\\b`).test(text));
const shared = texts.flatMap((text) => topLevel(text).filter((name) => isUsedElsewhere(name, text)));

export default [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: {
      globals: { ...require("globals").browser, ...Object.fromEntries(shared.map((name) => [name, "readonly"])) },
    },
    rules: {
      "no-empty": ["error", { allowEmptyCatch: true }],
      "no-redeclare": ["error", { builtinGlobals: false }],
      "no-unused-vars": ["error", { ignoreRestSiblings: true, varsIgnorePattern: `^(${shared.join("|")})$` }],
    },
  },
];
