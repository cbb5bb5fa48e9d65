"use strict";
// Draws a scenario's sequence diagram from its figure's rows, the page's event
// table and its steps. Every text of a trace goes into the page as a text node.

const functions = {0: "DMI", 1: "DMI", 2: "JD", 4: "DMI", 5: "DMI", 33: "Control", 37: "TIU", 38: "BIU", 39: "Odometer"};
const peers = {
  balise: "Track", radio: "RBC", motion: "Train", train_inputs: "Train", train_commands: "Train", power: "Train",
  driver: "DMI", display: "DMI", record: "Recorder", national: "National system",
};
const onBus = new Set(["message", "connect", "connected", "disconnect"]);
const troubles = ".fail, .inconclusive, .error";
let table;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const seconds = (ms, coarse) => (ms / 1000).toFixed(coarse || Math.abs(ms - Math.round(ms)) < 1e-4 ? 3 : 6) + " s";

// entriesOf unpacks the rows, and gives each arrow its two ends. An STM's lane is its bus address.
function entriesOf(figure, testsSTM) {
  table ??= JSON.parse(document.getElementById("events").textContent);
  const numbers = figure.dataset.rows.split(",").map(Number), entries = [];
  for (let i = 0; i < numbers.length; i += 3) {
    const event = table.events?.[numbers[i + 2]];
    entries.push({at: numbers[i], folded: numbers[i + 1], event, content: table.contents?.[event?.c]});
  }
  const ownSTM = entries.find(e => onBus.has(e.event?.k))?.event.a ?? 0;
  for (const entry of entries) {
    const {w: way, k: kind, a: address = 0} = entry.event ?? {};
    if (onBus.has(kind)) {
      entry.ends = testsSTM ? ["On-board", address] : [address, "On-board"];
    } else if (peers[kind]) {
      entry.ends = [peers[kind], testsSTM && (kind === "power" || kind === "national") ? ownSTM : "On-board"];
    }
    if (way === "out") entry.ends?.reverse();
  }
  return entries;
}

// lanesOf maps each lane to its title, from left to right.
function lanesOf(entries, scenario) {
  const used = new Set(["Track", "Train", "DMI", "On-board", ...entries.flatMap(e => e.ends ?? [])]);
  const values = scenario.querySelector(":scope > .about .values")?.textContent ?? "";
  const symbols = new Map([...values.matchAll(/(STM[^,=]*) = (\d+)/g)].map(m => [Number(m[2]), m[1]]));
  const stms = [...used].filter(lane => typeof lane === "number").map(address => {
    // A message begins with its NID_STM.
    const hex = entries.find(e => e.event?.k === "message" && e.event.a === address)?.content.h;
    const id = hex && parseInt(hex.slice(0, 2), 16);
    return [address, [symbols.get(id) ?? (hex ? "STM " + id : "STM"), element("small", "", "address " + address)]];
  }).sort((a, b) => a[1][0].localeCompare(b[1][0]));
  const named = names => names.filter(name => used.has(name)).map(name => [name, [name]]);
  return new Map([...named(["RBC", "Track", "Train", "Recorder", "DMI", "On-board"]), ...stms, ...named(["National system"])]);
}

// checksOf gives a line for each judged time, and one where a limit ran out before its output came.
function checksOf(scenario, end) {
  const checks = [];
  let part = "";
  for (const step of scenario.querySelectorAll(":scope > .steps > tbody > tr")) {
    const [heading, text, limit, measured, verdict] = [...step.cells].map(cell => cell.firstChild?.textContent ?? "");
    part = heading || part;
    const bad = step.matches(troubles), at = Number(step.dataset.at ?? end), due = Number(step.dataset.due);
    if (!bad && !measured) continue;
    const times = [measured && "measured " + measured, limit && "limit " + limit].filter(Boolean).join(", ");
    const link = element("a", "", part);
    link.href = "#" + step.id;
    checks.push({at, className: "check " + verdict, parts: [link, ": ", text, " — ", element("b", "", times ? times + ": " : "", verdict)]});
    if (due < at) checks.push({at: due, className: "due " + verdict, parts: [element("b", "", `limit of ${part} (${limit}) runs out`)]});
  }
  return checks;
}

function fieldsOf(content) {
  const rows = (content.f ?? []).map(i => element("tr", table.fields[i][0] === "NID_PACKET" ? "packet" : "",
    ...table.fields[i].filter((cell, column) => content.h || column < 2).map(cell => element("td", "", cell))));
  const bytes = content.h ? [element("code", "", content.h.replace(/..(?!$)/g, "$& "))] : [];
  return element("div", "fields", element("table", "data", ...rows), ...bytes);
}

// lazily fills a details element when it is first opened.
function lazily(details, fill) {
  details.addEventListener("toggle", () => details.append(...fill()), {once: true});
  return details;
}

function arrowOf(entry, lanes) {
  const [from, to] = entry.ends.map(lane => [...lanes.keys()].indexOf(lane));
  const via = onBus.has(entry.event.k) ? [element("small", "", functions[entry.event.s ?? 0] ?? "SAP " + entry.event.s), " "] : [];
  const arrow = element("span", "arrow " + (from < to ? "right" : "left"));
  arrow.style.marginLeft = 100 * (Math.min(from, to) + 0.5) / lanes.size + "%";
  arrow.style.width = 100 * Math.abs(to - from) / lanes.size + "%";
  arrow.title = entry.ends.map(lane => lanes.get(lane)[0]).join(" to ");
  // The label starts at the arrow's left end, or ends at its right end where that leaves more room.
  const label = element("span", "label", element("span", "", ...via, entry.content.l));
  const before = Math.min(from, to) + 0.5, after = lanes.size - Math.max(from, to) - 0.5;
  if (before > after + 1) {
    label.style.cssText = `text-align:right;margin-right:${100 * after / lanes.size}%`;
  } else {
    label.style.marginLeft = 100 * before / lanes.size + "%";
  }
  return lazily(element("details", "message", element("summary", "", label, arrow)), () => [fieldsOf(entry.content)]);
}

function rowsOf(items, lanes, zero, coarse) {
  const rows = [];
  const add = (at, className, ...body) => rows.push(element("div", "row " + className,
    element("time", "", at === undefined ? "" : seconds(at - zero, coarse)), element("div", "lanes", ...body)));
  for (const item of items) {
    if (item.parts) {
      add(item.at, item.className, element("span", "", ...item.parts));
    } else if (item.ends) {
      add(item.at, "", arrowOf(item, lanes));
    } else if (item.event) {
      add(item.at, item.event.k === "mark" ? "mark" : "note", element("span", "", item.content.l));
    }
    if (item.folded && (item.ends || item.event)) {
      rows.at(-1).append(element("small", "folded", "+" + item.folded));
    }
  }
  return rows;
}

function draw(scenario) {
  const packed = scenario.querySelector(":scope > noscript");
  if (packed) packed.outerHTML = packed.textContent;
  const figure = scenario.querySelector(":scope > figure[data-rows]:not(.drawn)");
  if (!figure) return;
  const entries = entriesOf(figure, scenario.dataset.side === "STM"), lanes = lanesOf(entries, scenario);
  const start = entries.findIndex(e => e.event?.k === "mark" && e.content.l === "T0");
  const zero = entries[start]?.at ?? 0, preamble = entries.slice(0, Math.max(start, 0));
  const items = [...entries.slice(preamble.length), ...checksOf(scenario, entries.at(-1).at)].sort((a, b) => a.at - b.at);
  const folded = entries.reduce((sum, e) => sum + e.folded, 0), coarse = "coarse" in scenario.dataset;
  figure.classList.add("drawn");
  figure.style.setProperty("--lanes", lanes.size);
  figure.replaceChildren(
    element("figcaption", "", element("h4", "", "Sequence"), `Times count from ${start < 0 ? "the device's reset" : "T0"}. ` +
      `An arrow opens to its fields and bytes. ${folded} frames, routine records and other cyclic events are folded: +n counts those before a line.`),
    element("div", "row head", element("time", ""), element("div", "lanes", ...[...lanes.values()].map(title => element("b", "", ...title)))));
  if (preamble.length) {
    const summary = element("summary", "", `Preamble: ${preamble.length} events in ${seconds(zero, coarse)}`);
    figure.append(lazily(element("details", "preamble", summary), () => rowsOf(preamble, lanes, zero, coarse)));
  }
  figure.append(...rowsOf(items, lanes, zero, coarse));
}
