// The libraries that read tables and encodings expect Node's Buffer. The build gives them this one.
export { Buffer } from "buffer/index.js";
