/** The strips under the toolbar, for what the user must not miss. Each stays until its cause has gone. */
import { messageOf } from "../../library/errors.ts";
import { button, element } from "../dom.ts";

export interface Notice {
  readonly tone: "bad" | "caution" | "plain";
  readonly title: string;
  readonly text: string;
  readonly actions?: Readonly<Record<string, () => unknown>>;
}

const shown = new Map<string, { readonly strip: HTMLElement; readonly words: string }>();

/** Shows, replaces or removes the notice about `subject`. One that reads the same is left alone. */
export function notify(subject: string, notice: Notice | false | undefined): void {
  const old = shown.get(subject);
  const words = notice ? notice.title + notice.text : undefined;
  if (old?.words === words) return;
  old?.strip.remove();
  shown.delete(subject);
  if (!notice || words === undefined) return;

  const { tone, title, text, actions = {} } = notice;
  const strip = element(
    "div",
    { className: `notice ${tone}`, role: tone === "plain" ? "status" : "alert" },
    element("p", {}, element("b", {}, title), ` ${text}`),
    ...Object.entries(actions).map(([label, act]) => button(label, () => attempt(`${label} did not work`, act))),
  );
  document.getElementById("notices")?.append(strip);
  shown.set(subject, { strip, words });
}

export function notifyOnce(subject: string, notice: Notice): void {
  notify(subject, { ...notice, actions: { Dismiss: () => notify(subject, undefined) } });
}

/** Whatever the user asks for either happens or says why not. */
export async function attempt(failure: string, work: () => unknown): Promise<void> {
  notify("failure", undefined);
  try {
    await work();
  } catch (error) {
    notifyOnce("failure", { tone: "bad", title: `${failure}:`, text: `${messageOf(error)}.` });
  }
}
