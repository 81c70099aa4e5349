/** Turns an element into another in place, so that the scroll holds and a control in use is never taken away. */

const results = ".lh-result, .lh-value, .lh-outcome, td";

/** Gives the element that now stands there. */
export function morph(old: Element, next: Element, flashes: boolean): Element {
  if (flashes) markChanges(old, next);
  if (old.tagName !== next.tagName) {
    old.replaceWith(next);
    return next;
  }
  if (old.hasAttribute("open")) next.setAttribute("open", "");
  const inUse = old.contains(document.activeElement) ? document.activeElement?.closest(".lh-control") : undefined;
  const slots = inUse ? [...next.querySelectorAll(".lh-control")] : [];
  const slot = slots.find((one) => one.getAttribute("data-input") === inUse?.getAttribute("data-input"));
  graft(old, next, pathTo(inUse, old), pathTo(slot, next));
  return old;
}

/** Replaces all that is in `old` but the line of descent `kept`, which stands where `replaced` does in `next`. */
function graft(old: Element, next: Element, kept: readonly Element[], replaced: readonly Element[]): void {
  for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of next.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);

  const [keep, drop] = [kept[0], replaced[0]];
  const children = [...next.childNodes];
  if (!keep || !drop || kept.length !== replaced.length) return old.replaceChildren(...children);
  for (const child of Array.from(old.childNodes)) if (child !== keep) child.remove();
  keep.before(...children.slice(0, children.indexOf(drop)));
  keep.after(...children.slice(children.indexOf(drop) + 1));
  if (kept.length > 1) graft(keep, drop, kept.slice(1), replaced.slice(1));
}

function pathTo(inner: Element | null | undefined, outer: Element): Element[] {
  const path: Element[] = [];
  for (let step = inner; step && step !== outer; step = step.parentElement) path.unshift(step);
  return path;
}

function markChanges(old: Element, next: Element): void {
  const [before, after] = [old.querySelectorAll(results), next.querySelectorAll(results)];
  if (before.length !== after.length) return;
  after.forEach((result, at) => {
    if (result.textContent !== before[at]!.textContent && !result.querySelector(".lh-control"))
      result.classList.add("lh-flash");
  });
}
