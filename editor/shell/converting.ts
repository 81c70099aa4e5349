import { Stopped, type Remote } from "../worker/channel.ts";
import type { Converter } from "../worker/converter.ts";
import { notify } from "./notices.ts";

/** Runs a conversion in a worker of its own, under a notice that can cancel it. */
export async function converting(
  doing: string,
  converter: Remote<Converter>,
  work: () => Promise<void>,
): Promise<void> {
  notify(doing, { tone: "plain", title: `${doing}…`, text: "", actions: { Cancel: () => converter.stop() } });
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  } finally {
    converter.stop();
    notify(doing, undefined);
  }
}
