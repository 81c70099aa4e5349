import { element } from "../dom.ts";

let shown: HTMLElement | undefined;

/** A remark that needs no answer, and goes by itself. What must not be missed is a notice. */
export function toast(text: string): void {
  shown?.remove();
  const note = (shown = element("div", { className: "toast", role: "status" }, text));
  document.body.append(note);
  setTimeout(() => note.remove(), 2500 + 50 * text.length);
}
