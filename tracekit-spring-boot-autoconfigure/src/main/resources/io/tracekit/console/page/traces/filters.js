import { h } from "../lib/dom.js";

const TAG = /^[\w.-]+=/;
const DURATIONS = [
  ["", "Any duration"],
  ["10", "10 ms or more"],
  ["100", "100 ms or more"],
  ["500", "500 ms or more"],
  ["1000", "1 s or more"],
];

/** The search controls. They keep `params` current and call `onchange`. */
export function createFilters(params, onchange) {
  const bind = (name) => ({
    name,
    oninput: (event) => {
      params.set(name, event.target.value);
      onchange();
    },
  });
  const fill = (select, options) => {
    const chosen = params.get(select.name) ?? "";
    const all = options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
    select.replaceChildren(...all.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
    return select;
  };
  const choice = (name, label, options) => fill(h("select", { ...bind(name), "aria-label": label }), options);

  const search = h("input", {
    ...bind("q"),
    class: "grow",
    type: "search",
    value: params.get("q"),
    "aria-label": "Search",
    placeholder: "Search by name, trace id, attribute value or key=value",
  });
  const service = choice("service", "Service", [["", "All services"]]);
  let known = "";
  return {
    search,
    controls: [
      search,
      service,
      choice("status", "Status", [
        ["", "Any status"],
        ["error", "Failed"],
        ["ok", "Succeeded"],
      ]),
      choice("minDurationMs", "Duration", DURATIONS),
      choice("sort", "Order", [
        ["", "Newest first"],
        ["slowest", "Slowest first"],
      ]),
    ],
    setServices(names) {
      // Refilling closes the menu under the pointer.
      if (known === names.join("\n")) return;
      known = names.join("\n");
      fill(service, [["", "All services"], ...names.map((name) => [name, name])]);
    },
  };
}

/** The API's parameters for the page's: each key=value in the search text is a tag. */
export function toQuery(params) {
  const query = new URLSearchParams(params);
  const words = (params.get("q") ?? "").split(/\s+/);
  query.set("q", words.filter((word) => !TAG.test(word)).join(" "));
  words.filter((word) => TAG.test(word)).forEach((tag) => query.append("tag", tag));
  return query;
}
