import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist/", "coverage/", "**/*.generated.*"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["tests/**"], languageOptions: { globals: globals.jest } },
  { files: ["**/*.ts"], extends: [ts.configs.strict] },
);
