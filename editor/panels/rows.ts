import { element, type Child } from "../dom.ts";

/** Keeps `parent`'s children in step with a list, drawing again only the items that differ. */
export function rowsIn<Item>(parent: Element, draw: (item: Item) => Element): (items: readonly Item[]) => void {
  let drawn: string[] = [];
  return (items) => {
    const states = items.map((item) => JSON.stringify(item));
    for (let at = drawn.length; at > items.length; at--) parent.lastElementChild?.remove();
    items.forEach((item, at) => {
      if (at >= drawn.length) parent.append(draw(item));
      else if (states[at] !== drawn[at]) parent.children[at]!.replaceWith(draw(item));
    });
    drawn = states;
  };
}

/** What a panel says in place of a list that is empty. */
export function emptyNote(...content: Child[]): HTMLElement {
  return element("p", { className: "empty" }, ...content);
}
