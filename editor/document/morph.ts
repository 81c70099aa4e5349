/**
 * Turns an element into another in place. The browser then lays out only what differs, the scroll
 * holds, and a control that is in use is never taken from under the pointer.
 */

const results = ".lh-result, .lh-value, .lh-outcome, td";

/** Gives the element that now stands there. */
export function morph(old: Element, next: Element, flashes: boolean): Element {
  if (flashes) markChanges(old, next);
  if (old.tagName !== next.tagName) {
    old.replaceWith(next);
    return next;
  }
  if (old.hasAttribute("open")) next.setAttribute("open", "");
  update(old, next, old.contains(document.activeElement) ? document.activeElement?.closest(".lh-control") : undefined);
  return old;
}

function update(old: Element, next: Element, inUse: Element | null | undefined): void {
  for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of next.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);

  const [before, after] = [[...old.childNodes], [...next.childNodes]];
  const kept = inUse ? before.find((child) => child.contains(inUse)) : undefined;
  const counterpart = kept && after.find((child) => child instanceof Element && holdsSlotOf(child, inUse!));
  if (kept && counterpart) {
    for (const child of before) if (child !== kept) child.remove();
    kept.before(...after.slice(0, after.indexOf(counterpart)));
    kept.after(...after.slice(after.indexOf(counterpart) + 1));
    updateChild(kept, counterpart, inUse);
  } else if (before.length === after.length) before.forEach((child, at) => updateChild(child, after[at]!, undefined));
  else old.replaceChildren(...after);
}

function updateChild(old: ChildNode, next: ChildNode, inUse: Element | null | undefined): void {
  if (old.isEqualNode(next)) return;
  if (!(old instanceof Element && next instanceof Element) || old.tagName !== next.tagName)
    return old.replaceWith(next);
  if (old.matches(".lh-control") && isSlotOf(next, old)) return;
  // Only a new element starts its animation again.
  if (next.classList.contains("lh-flash") || old.matches(".lh-control")) old.replaceWith(next);
  else update(old, next, inUse);
}

function isSlotOf(element: Element, slot: Element): boolean {
  return element.getAttribute("data-input") === slot.getAttribute("data-input");
}

function holdsSlotOf(element: Element, slot: Element): boolean {
  return [element, ...element.querySelectorAll(".lh-control")].some((one) => isSlotOf(one, slot));
}

function markChanges(old: Element, next: Element): void {
  const [before, after] = [old.querySelectorAll(results), next.querySelectorAll(results)];
  if (before.length !== after.length) return;
  after.forEach((result, at) => {
    if (result.textContent !== before[at]!.textContent && !result.querySelector(".lh-control"))
      result.classList.add("lh-flash");
  });
}
