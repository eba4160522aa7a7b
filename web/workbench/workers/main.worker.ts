// Both workers run this one script, as they share most of their code. Documents have a worker of their own so that
// making one can be stopped without stopping the verdicts.
import "./no-eval.js";
import { expose } from "comlink";
import { Judge } from "./judge.js";

if (self.name === "judge") expose(new Judge());
// Imported here so that the judge does not start its large libraries.
else void import("./documents.js").then(({ makeDocument }) => expose(makeDocument));
