export default {
  testMatch: ["<rootDir>/tests/**/*.test.js"],
  transform: { "\\.ts$": "<rootDir>/tests/support/strip-types.cjs" },
  extensionsToTreatAsEsm: [".ts"],
  testTimeout: 120_000,
};
