import { testDocExamples } from "../support/doc-examples.js";

testDocExamples("docs/language.md");
testDocExamples("docs/facts.md");
testDocExamples("docs/library.md");
testDocExamples("docs/interpreter.md");
