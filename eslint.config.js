import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";

/** The folders of lib/ in the order that data travels. Each may import only those before it. */
const LAYERS = [
  "exposure",
  "limits",
  "inventory",
  "combinations",
  "evaluation",
  "reports",
  "storage",
  "pipeline",
  "cli",
];
/** These do no I/O, read no clock and know nothing of AWS. */
const PURE = LAYERS.slice(0, 5);
/** These know nothing of radio, so they import no other folder at all. */
const STANDALONE = ["combinations", "storage"];

function layerRules(layer, position) {
  const forbidden = STANDALONE.includes(layer)
    ? LAYERS.filter((other) => other !== layer)
    : LAYERS.slice(position + 1);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, "functions", "infra"].join("|")})/`,
      message: `lib/${layer} may not import this folder: see docs/architecture.md.`,
    },
  ];
  const rules = { "no-restricted-imports": ["error", { patterns }] };
  if (PURE.includes(layer)) {
    patterns.push({
      regex: "^(@aws-|aws-|node:(?!(crypto|zlib|buffer|stream)$))",
      message: `lib/${layer} does no I/O and imports nothing from AWS.`,
    });
    rules["no-restricted-globals"] = ["error", "process", "fetch", "console", "performance"];
    rules["no-restricted-syntax"] = [
      "error",
      {
        selector:
          "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
        message: `lib/${layer} reads no clock: take the date as an argument.`,
      },
    ];
  }
  return { files: [`lib/${layer}/**`], rules };
}

export default defineConfig(
  globalIgnores(["dist", "lib/generated", "cdk.out", "results", ".tools"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ["{lib,functions,infra,scripts}/**/*.{ts,js}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "no-undef": "off", // tsc checks this
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ["{lib,functions,infra,scripts}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  LAYERS.map(layerRules),
);
