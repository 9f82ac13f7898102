// Paths are relative to the top of the repository, where `make lint` runs.

import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  javascript.configs.recommended,
  ...typescript.configs.recommended,
  { files: ["www/*.js"], languageOptions: { globals: globals.node } },
  // A test also has functions that it sends into the page.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
