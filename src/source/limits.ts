export const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 10 * MEGABYTE;
/** Files and folders together, not counting what is ignored or excluded. */
export const MAX_ENTRIES = 200_000;
export const MAX_NESTING = 64;
/** isomorphic-git holds a whole pack in memory, for a moment twice. */
export const MAX_PACK_BYTES = 300 * MEGABYTE;
/** A package as it is downloaded, and once unpacked. Both are held in memory. */
export const MAX_ARCHIVE_BYTES = 100 * MEGABYTE;
export const MAX_UNPACKED_BYTES = 500 * MEGABYTE;

/** The same commits on every run, so that history gives the same notes. */
export const MAX_COMMITS = 3000;
/** Changed files, over all of those commits. */
export const MAX_HISTORY_CHANGES = 50_000;
