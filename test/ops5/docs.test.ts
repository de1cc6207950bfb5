import { testDocExamples } from "../support/doc-examples.js";

testDocExamples("docs/language.md");
testDocExamples("docs/library.md");
