/** An input in the document: a field with its unit, a list of its choices, and a slider over its range. */
import { messageOf } from "../../library/errors.ts";
import { element, fill } from "../dom.ts";
import type { Control } from "../worker/protocol.ts";

/** `picked` is well formed for certain, and `typed` may not be. `dragged` carries on the last pick. */
export type Use = "picked" | "dragged" | "typed";

/** Throws an `Error` to refuse what was typed. */
export type SetInput = (control: Control, source: string, how: Use) => void | Promise<void>;

const plainNumber = /^[-+−]?\d*\.?\d+(e[-+]?\d+)?$/i;
/** A number counts once its typing pauses; anything else waits for Enter. */
const typingPause = 350;

export class Controls {
  private widgets = new Map<string, Widget>();

  constructor(private readonly set: SetInput) {}

  update(controls: readonly Control[]): void {
    const old = this.widgets;
    this.widgets = new Map();
    for (const control of controls) {
      const widget = old.get(control.name) ?? new Widget(this.set);
      widget.update(control);
      this.widgets.set(control.name, widget);
    }
  }

  mount(piece: Element): void {
    for (const slot of piece.querySelectorAll(".lh-control")) {
      const widget = this.widgets.get(slot.getAttribute("data-input") ?? "");
      if (widget && widget.root.parentNode !== slot) slot.replaceChildren(widget.root);
    }
  }
}

class Widget {
  readonly root = element("span", { className: "lh-widget" });
  private readonly field = element("input", { type: "text", spellcheck: false, autocomplete: "off" });
  private readonly unit = element("span", { className: "lh-unit" });
  private readonly box = element("label", { className: "lh-field" }, this.field, this.unit);
  private readonly list = element("select");
  private readonly slider = element("input", { type: "range" });
  private control!: Control;
  private shownAs = "";
  private isDragging = false;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly set: SetInput) {
    const { field, list, slider } = this;
    field.oninput = () => {
      field.dataset["typed"] = "";
      field.setCustomValidity("");
      this.fit();
      clearTimeout(this.pause);
      if (plainNumber.test(field.value)) this.pause = setTimeout(() => void this.commit(), typingPause);
    };
    field.onkeydown = ({ key }) => {
      if (key === "Enter") void this.commit();
      else if (key === "Escape") this.abandon();
    };
    field.onblur = () => void this.commit();
    list.onchange = () => {
      const choice = this.control.choices?.[list.selectedIndex];
      if (choice) void this.set(this.control, choice.source, "picked");
    };
    slider.oninput = () => {
      void this.set(this.control, slider.value + this.control.slider?.unit, this.isDragging ? "dragged" : "picked");
      this.isDragging = true;
    };
    slider.onpointerdown = () => slider.focus();
    slider.onchange = () => (this.isDragging = false);
  }

  update(control: Control): void {
    this.control = control;
    const state = JSON.stringify({ ...control, range: undefined });
    if (state === this.shownAs) return;
    this.shownAs = state;

    const { label, choices, chosen, slider, unit, text } = control;
    const parts = choices ? [this.list] : slider ? [this.box, this.slider] : [this.box];
    if (parts.length !== this.root.children.length || parts[0] !== this.root.firstChild) fill(this.root, ...parts);
    this.root.classList.toggle("lh-literal", control.isLiteral);
    this.list.ariaLabel = this.field.ariaLabel = label;
    this.slider.ariaLabel = `${label}, slider`;
    if (choices) {
      fill(this.list, ...choices.map((choice) => element("option", {}, choice.label)));
      this.list.selectedIndex = chosen;
    }
    if (slider && !this.isDragging) {
      const { min, max, step, value } = slider;
      Object.assign(this.slider, { min, max, step }).valueAsNumber = value;
    }
    this.unit.textContent = unit?.label ?? "";
    if (!this.isTyped()) this.field.value = text;
    this.fit();
  }

  private async commit(): Promise<void> {
    clearTimeout(this.pause);
    const { field } = this;
    const typed = this.control.isString ? field.value : field.value.trim().replace(/^(-?\d+)\.$/, "$1");
    if (!this.isTyped()) return;
    if (typed === "") return this.abandon();
    try {
      delete field.dataset["typed"];
      if (typed !== this.control.text)
        await this.set(this.control, this.withUnit(typed), plainNumber.test(typed) ? "picked" : "typed");
    } catch (error) {
      field.dataset["typed"] = "";
      field.setCustomValidity(messageOf(error));
      if (document.activeElement === field) field.reportValidity();
    }
  }

  private abandon(): void {
    clearTimeout(this.pause);
    delete this.field.dataset["typed"];
    this.field.setCustomValidity("");
    this.field.value = this.control.text;
    this.fit();
  }

  private isTyped(): boolean {
    return "typed" in this.field.dataset;
  }

  /** A bare number, or a fraction of one, is in the unit that stands beside the field. */
  private withUnit(typed: string): string {
    const { unit, isString } = this.control;
    if (isString) return `"${typed.replace(/["“”\\]/g, "\\$&")}"`;
    return unit && (plainNumber.test(typed) || /^-?(\d+ )?\d+\/\d+$/.test(typed)) ? typed + unit.source : typed;
  }

  private fit(): void {
    this.field.style.width = `${Math.min(Math.max(this.field.value.length, 4), 26) + 1}ch`;
    this.unit.hidden = !this.control.unit || /[^-+−\d\s./,e]/i.test(this.field.value);
  }
}
