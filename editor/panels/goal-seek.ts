/** "Which `b` brings this utilization to 1?" It searches in a worker of its own, and changes nothing until asked. */
import { messageOf } from "../../library/errors.ts";
import { button, element, fill, setText } from "../dom.ts";
import type { Notebook } from "../shell/notebook.ts";
import { writeInput } from "../source/input-ranges.ts";
import type { Calculator } from "../worker/calculator.ts";
import { Stopped, type Remote } from "../worker/channel.ts";
import type { GoalOptions } from "../worker/protocol.ts";
import type { Panel } from "./panel.ts";
import { emptyNote } from "./rows.ts";

export class GoalSeekPanel implements Panel {
  readonly title = "Goal seek";
  readonly body = element("div");
  private readonly target = element("select", { ariaLabel: "Result to reach" });
  private readonly value = element("input", { ariaLabel: "Value to reach", value: "1", required: true, size: 8 });
  private readonly unit = element("span");
  private readonly input = element("select", { ariaLabel: "Input to change" });
  private readonly answer = element("p", { className: "answer", role: "status" });
  private readonly none = emptyNote(
    "Goal seek needs a result that depends on an input, such as ",
    element("code", {}, "input b := 3 ft"),
    ".",
  );
  private readonly form = element(
    "form",
    { className: "goal" },
    element("label", {}, "Bring", this.target),
    element("label", {}, "to", this.value, this.unit),
    element("label", {}, "by changing", this.input),
    element("button", { className: "primary" }, "Seek"),
  );
  private options: GoalOptions | undefined;
  private wanted: string | undefined;
  private asked: string | undefined;
  private worker: Remote<Calculator> | undefined;

  constructor(private readonly notebook: Notebook) {
    fill(this.body, this.form, this.answer, this.none);
    this.target.onchange = () => {
      this.aimAt(this.target.value);
      void this.refresh();
    };
    this.form.onsubmit = (event) => {
      event.preventDefault();
      void this.seek();
    };
  }

  aimAt(target: string): void {
    this.wanted = target;
    this.value.value = target.startsWith("check ") ? "1" : "";
    fill(this.answer);
  }

  async refresh(): Promise<void> {
    // An answer holds only for the text that it was found for.
    if (this.asked !== this.notebook.sheet?.text) this.cancel();
    const options = await this.notebook.ask((worker) => worker.call("goalOptions", this.wanted));
    if (!options || JSON.stringify(options) === JSON.stringify(this.options)) return;
    this.options = options;
    offer(this.target, options.targets, options.target);
    offer(this.input, options.inputs, this.input.value);
    setText(this.unit, options.unit);
    this.form.hidden = options.targets.length === 0;
    this.none.hidden = !this.form.hidden;
  }

  private cancel(): void {
    this.worker?.stop();
    fill(this.answer);
  }

  private async seek(): Promise<void> {
    const { notebook } = this;
    const goal = { input: this.input.value, target: this.target.value, value: this.value.value };
    this.cancel();
    this.asked = notebook.sheet?.text;
    const worker = (this.worker = notebook.startWorker());
    fill(
      this.answer,
      "Seeking… ",
      button("Cancel", () => this.cancel()),
    );
    try {
      const { sentence, source } = await worker.call("seek", notebook.revision(), goal);
      const use = (value: string): HTMLElement =>
        button(`Use ${value}`, () => writeInput(notebook.view, goal.input, value), { className: "primary" });
      fill(this.answer, `${sentence} `, source !== undefined && use(source));
    } catch (error) {
      if (!(error instanceof Stopped)) fill(this.answer, `${messageOf(error)}.`);
    } finally {
      worker.stop();
    }
  }
}

function offer(list: HTMLSelectElement, entries: GoalOptions["inputs"], chosen: string | undefined): void {
  fill(list, ...entries.map(({ id, label }) => element("option", { value: id, selected: id === chosen }, label)));
}
