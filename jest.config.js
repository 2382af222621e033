export default {
  testMatch: ["<rootDir>/tests/**/*.test.js"],
  transform: { "\\.ts$": "<rootDir>/tests/support/strip-types.cjs" },
  extensionsToTreatAsEsm: [".ts"],
  globalSetup: "<rootDir>/tests/support/global-setup.js",
  modulePathIgnorePatterns: ["<rootDir>/compiler/tools/cli/templates"],
  testTimeout: 120_000,
  // Jest would leave a core idle, and most tests spend their time waiting for a child process.
  maxWorkers: "100%",
};
