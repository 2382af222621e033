// The type of `#library`, which the build writes: every file of the library, for `memoryLibrary`.
declare const files: Readonly<Record<string, string>>;
export default files;
