// What the kernel calls in ../network/kernel.ts. Nodes go by their ids, and tokens by their numbers.

/** How many of these new tokens may be made. It does not return if none. */
export declare function grantTokens(wanted: u32): u32;
/** Memory cannot grow. Never returns. */
export declare function overLimit(): void;
/** As NumberTable's methods of these names, in ../codes.ts. */
export declare function compareTexts(one: i32, other: i32): f64;
export declare function keyOfText(code: i32): f64;
/** One activation has searched a memory of `length` records. Only while `settings.tellsScans`. */
export declare function scanned(length: i32, hits: i32): void;
/** One activation has read the first `records` of a list. Only while `settings.tellsScans`. */
export declare function listRead(id: i32, records: i32): void;

// Only while `settings.tellsRecords`. ../../machines/search-steps.ts says what they mean.
/** `tokens` is how many token operations were counted for a hash index alone. */
export declare function stored(memory: i32, record: i32, key: i32, tokens: i32): void;
export declare function removed(record: i32, tokens: i32): void;
/** The last two are the addresses of `count` words each. `matches` may be 0. */
export declare function probed(
  memory: i32,
  key: i32,
  length: i32,
  comparisons: i32,
  count: i32,
  records: usize,
  matches: usize,
): void;

// A NetworkListener's methods.
export declare function changed(element: i32, added: bool): void;
export declare function activationStarts(node: i32, token: u32): void;
export declare function activationEnds(comparisons: i32): void;
export declare function tokenMade(node: i32, token: u32): void;
export declare function tokenDeleted(node: i32, token: u32): void;
