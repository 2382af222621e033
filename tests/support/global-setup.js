/** Lets `jest -u` also rewrite the expected files that tests keep outside snapshots. */
export default function ({ updateSnapshot }) {
  if (updateSnapshot === "all") process.env.UPDATE_SNAPSHOTS = "1";
}
