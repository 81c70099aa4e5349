/** What a diagnostic is called in a document. */
import type { Notice } from "./model.ts";

const severities = { error: "Error", warning: "Warning", info: "Note" };

export function noticeLabel({ allowed, severity }: Notice): string {
  return allowed ? "Accepted by the author" : severities[severity];
}
