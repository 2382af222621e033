export interface PluginOptions {
  /** Folders in which an import is sought, after the imported file's own. */
  readonly include?: readonly string[];
  /** Report warnings as errors. */
  readonly denyWarnings?: boolean;
  /** Leave out the test that an integer result is exact. */
  readonly uncheckedOverflow?: boolean;
}
