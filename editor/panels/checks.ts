/** Every design check, with its utilization. */
import { button, element } from "../dom.ts";
import type { Notebook } from "../shell/notebook.ts";
import type { CheckRow } from "../worker/protocol.ts";
import type { Panel } from "./panel.ts";
import { emptyNote, rowsIn } from "./rows.ts";

/** A utilization of 1 stands at this share of the bar, so that an excess shows. */
const limitAt = 80;

export function checksPanel(notebook: Notebook, seek: (target: string) => void): Panel {
  const draw = ({ label, line, comparison, verdict, governing, target }: CheckRow): HTMLElement => {
    const level = element("span");
    level.style.width = `${Math.min((verdict.utilization ?? 0) * limitAt, 100)}%`;
    return element(
      "li",
      { className: `check ${verdict.state}${governing ? " governing" : ""}` },
      element("span", { className: "word" }, verdict.state === "skipped" ? "n/a" : verdict.word),
      button(label, () => notebook.goToLine(line), { className: "place", title: label }),
      element("span", { className: "comparison", title: comparison }, comparison),
      element("span", { className: verdict.utilizationText && "bar" }, level),
      element(
        "span",
        { className: "ratio", title: governing ? "This check governs" : "Utilization" },
        verdict.utilizationText,
      ),
      target
        ? button("Seek", () => seek(target), { title: "Find the input that brings this to 1", className: "link" })
        : element("span"),
    );
  };
  const list = element("ul", { className: "rows" });
  const show = rowsIn(list, draw);
  const none = emptyNote(
    "No checks yet. A line like ",
    element("code", {}, "check M <= M_allow"),
    " passes or fails here.",
  );
  const checks = (): readonly CheckRow[] => notebook.update?.checks ?? [];
  return {
    title: "Checks",
    body: element("div", {}, list, none),
    refresh: () => show(checks()),
    badge() {
      const failing = checks().filter(({ verdict }) => verdict.state === "failed" || verdict.state === "error");
      return { count: failing.length || checks().length, isBad: failing.length > 0 };
    },
  };
}
