import { MEGABYTE } from "../support/address-space.js";

/** Parentheses inside one another. */
export const MAX_NESTING = 1000;
/** Atoms and brackets in one top-level form. */
export const MAX_FORM_TOKENS = 200_000;
/** Conditions of one rule. */
export const MAX_CONDITIONS = 1000;
/** Fields of one element, and values of one action. */
export const MAX_FIELDS = 100_000;
/** Fields of all the elements in working memory. */
export const MAX_MEMORY_FIELDS = 100_000_000;
/** `load` forms of one program. */
export const MAX_LOADS = 200;
/** Any one file that is read or written. */
export const MAX_FILE_BYTES: number = 256 * MEGABYTE;
/** Errors, and warnings, that are reported from one load. */
export const MAX_DIAGNOSTICS = 500;
/** Columns that `tabto` and `rjust` may ask for. */
export const MAX_COLUMN = 10_000;
/** Time tags are 32-bit integers. */
export const MAX_TIME_TAG: number = 2 ** 31 - 1;
/** Reads in a row that find the input at its end. */
export const MAX_READS_PAST_END = 5000;
