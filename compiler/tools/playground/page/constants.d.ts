// The build writes these into the page.
declare const SAMPLES: readonly import("../messages.ts").Sample[];
declare const KEYWORDS: readonly string[];
