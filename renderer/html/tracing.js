// Tracing in the page. A statement lists the definitions that it reads in `data-uses`, and each of its symbols
// says in `data-use` which of them it is. The page reads without this script.
(() => {
  let card;

  function usesOf(holder) {
    const anchors = holder.getAttribute("data-uses")?.split(" ") ?? [];
    return anchors.map((anchor) => document.getElementById(anchor));
  }

  /** The definition of the symbol at `target`, if there is one. */
  function definitionAt(target) {
    const symbol = target.closest?.(".lh-sheet [data-use]");
    const holder = symbol?.closest("[data-uses]");
    const definition = holder && usesOf(holder)[Number(symbol.getAttribute("data-use"))];
    return definition ? { symbol, definition } : undefined;
  }

  function hideCard() {
    card?.remove();
    card = undefined;
  }

  function showCard({ symbol, definition }) {
    card = document.createElement("div");
    card.className = "lh-card";
    card.setAttribute("role", "tooltip");
    card.appendChild(document.createElement("b")).textContent = definition.getAttribute("data-value") ?? "";
    const descriptions = definition.querySelectorAll(".lh-description, caption");
    const description = descriptions[definition.matches(".lh-solve") ? descriptions.length - 1 : 0];
    if (description) card.appendChild(document.createElement("div")).append(...description.cloneNode(true).childNodes);
    document.body.append(card);
    const place = symbol.getBoundingClientRect();
    const above = place.top - card.offsetHeight - 8;
    const room = document.documentElement.clientWidth - card.offsetWidth - 4;
    card.style.left = `${Math.max(4, Math.min(place.left - 12, room))}px`;
    card.style.top = `${above < 0 ? place.bottom + 8 : above}px`;
  }

  function clearLights() {
    for (const lit of document.querySelectorAll(".lh-selected, .lh-needed, .lh-needed-directly")) {
      lit.classList.remove("lh-selected", "lh-needed", "lh-needed-directly");
    }
  }

  /** Lights all that `holder` depends on, however indirectly. */
  function light(holder) {
    const needed = new Set(usesOf(holder));
    for (const direct of needed) direct?.classList.add("lh-needed-directly");
    for (const definition of needed) {
      if (!definition) continue;
      definition.classList.add("lh-needed");
      for (const further of usesOf(definition)) needed.add(further);
    }
    holder.classList.add("lh-selected");
  }

  function goTo(definition) {
    const fold = definition.closest("details");
    if (fold) fold.open = true;
    // Through the address, so that Back returns to the symbol.
    if (location.hash === `#${definition.id}`) definition.scrollIntoView();
    else location.hash = definition.id;
  }

  document.addEventListener("mouseover", ({ target }) => {
    hideCard();
    const found = definitionAt(target);
    if (found) showCard(found);
  });

  document.addEventListener("click", (event) => {
    const { target } = event;
    if (event.defaultPrevented || target.closest?.("a, summary, .lh-control")) return;
    const found = definitionAt(target);
    const holder = target.closest?.(".lh-sheet [data-uses]");
    const wasSelected = holder?.classList.contains("lh-selected");
    hideCard();
    clearLights();
    if (found) goTo(found.definition);
    else if (holder && !wasSelected) light(holder);
  });

  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    hideCard();
    clearLights();
  });
  document.addEventListener("scroll", hideCard, true);
})();
