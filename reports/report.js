// Filters the scenarios, follows links into folded ones, and unfolds them for paper.

const byID = id => document.getElementById(id);
const scenarios = [...document.querySelectorAll("section > .scenario")];
const controls = ["search", "verdict", "side"].map(byID);
const texts = new Map();

const entities = {amp: "&", lt: "<", gt: ">", "#34": '"', "#39": "'", "#43": "+"};
const withoutMarkup = markup => markup.replace(/<[^>]*>/g, "").replace(/&(#?\w+);/g, (all, name) => entities[name] ?? all);

// textOf is what a search looks in: a scenario's text without its diagram.
function textOf(scenario) {
  if (!texts.has(scenario)) {
    const parts = [...scenario.querySelectorAll(":scope > :not(figure, details)")]
      .map(part => part.matches("noscript") ? withoutMarkup(part.textContent) : part.textContent);
    texts.set(scenario, [scenario.dataset.id, ...parts].join(" ").toLowerCase());
  }
  return texts.get(scenario);
}

function filter() {
  const [search, verdict, side] = controls.map(control => control.value);
  const phrase = search.trim().toLowerCase();
  for (const s of scenarios) {
    s.hidden = Boolean(verdict && s.dataset.verdict !== verdict || side && s.dataset.side !== side || phrase && !textOf(s).includes(phrase));
  }
  for (const group of document.querySelectorAll(".document")) {
    group.hidden = !group.querySelector("section > .scenario:not([hidden])");
  }
  const shown = scenarios.filter(s => !s.hidden).length;
  byID("shown").textContent = shown < scenarios.length ? `Filtered: ${shown} of ${scenarios.length} scenarios are shown.` : "";
}

function reveal(hash) {
  // A step's id is its scenario's, a dot and a number. The step may still be packed.
  const target = byID(hash.slice(1).split(".")[0]);
  if (target?.closest("[hidden]")) {
    for (const control of controls) control.value = "";
    filter();
  }
  for (let s = target?.closest(".scenario"); s; s = s.parentElement.closest(".scenario")) {
    s.open = true;
    draw(s);
  }
  return byID(hash.slice(1));
}

byID("blocked")?.remove();
byID("filter").hidden = false;
byID("filter").addEventListener("input", filter);
document.addEventListener("toggle", ({target}) => target.open && target.matches(".scenario") && draw(target), true);
document.addEventListener("click", ({target}) => target.matches("a[href^='#']") && reveal(target.getAttribute("href")));
addEventListener("hashchange", () => reveal(location.hash)?.scrollIntoView());
addEventListener("beforeprint", () => {
  const shown = [...document.querySelectorAll(".scenario")].filter(s => !s.closest("[hidden]"));
  const folded = shown.filter(s => !s.open);
  shown.forEach(draw);
  for (const s of folded) s.open = true;
  addEventListener("afterprint", () => folded.forEach(s => s.open = false), {once: true});
});
document.querySelectorAll(".scenario[open]").forEach(draw);
reveal(location.hash)?.scrollIntoView();
