export { InputError, type Place, UsageError } from "./support/errors.js";
