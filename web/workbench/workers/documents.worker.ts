// A separate worker, because its code is large and seldom needed, and cancelling it must not stop the verdicts.
import "./no-eval.js";
import { expose } from "comlink";
import { makeDocument } from "./documents.js";

expose(makeDocument);
