// One thread of threads.js.
import { workerData } from "node:worker_threads";
import workerpool from "workerpool";
import { prepare } from "./model.js";

workerpool.worker({ run: prepare(workerData) });
