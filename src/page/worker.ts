// The page's second thread, which keeps the first free to show progress and to stop it.
import { check } from "./check.js";
import type { Request } from "./messages.js";

onmessage = ({ data }: MessageEvent<Request>): Promise<void> => check(data, (reply) => postMessage(reply));
