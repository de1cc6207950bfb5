import { testDocExamples } from "../support/doc-examples.js";

testDocExamples("docs/neural.md");
