import { badge, h } from "../lib/dom.js";
import { duration, valueText } from "../lib/format.js";
import { hrefOf } from "../lib/location.js";
import { serviceLabel } from "../lib/services.js";

const LIBRARY_FRAME =
  /^\s+(at (\S+\/)?(java|jdk|sun|jakarta|reactor|io\.netty|org\.(springframework|apache|hibernate))\.|\.\.\. )/;

/** Everything that is known of one span. */
export function spanDetail(span, trace) {
  const exceptions = span.events.filter((event) => event.name === "exception");
  const events = span.events.filter((event) => event.name !== "exception");
  const identity = { "span id": span.spanId, "parent id": span.parentSpanId || "none", scope: span.scope || "unknown" };
  const explained = exceptions.some(({ attributes }) => attributes["exception.message"] === span.statusMessage);
  return h(
    "div",
    {},
    h("h2", {}, span.name || "(unnamed)"),
    h(
      "div",
      { class: "title" },
      serviceLabel(span.service),
      badge(span.kind),
      span.status === "error" && badge("error", "bad"),
    ),
    h(
      "div",
      { class: "figures" },
      figure("Total", span.durationMs),
      figure("Self", span.selfMs),
      figure("Starts at", span.offsetMs),
    ),
    span.statusMessage !== "" && !explained && h("p", { class: "exception" }, span.statusMessage),
    exceptions.map(exception),
    section("Attributes", Object.keys(span.attributes).length > 0 && table(span.attributes)),
    section("Events", events.length > 0 && events.map(event)),
    section("Links", span.links.length > 0 && span.links.map(link)),
    span.dropped > 0 &&
      h("p", { class: "muted" }, `The sender left out ${span.dropped} of its attributes, events and links.`),
    section("Span", table(identity)),
    section("Process", table(trace.resources[span.resource]), false),
  );
}

function figure(label, ms) {
  return h("div", {}, h("span", { class: "muted" }, label), h("strong", {}, duration(ms)));
}

function section(title, content, open = true) {
  return content && h("details", { open }, h("summary", {}, title), content);
}

function table(attributes) {
  const entries = Object.entries(attributes).sort(([a], [b]) => a.localeCompare(b));
  return h(
    "dl",
    {},
    entries.map(([key, value]) => h("div", {}, h("dt", {}, key), h("dd", {}, valueText(value)))),
  );
}

function exception({ attributes }) {
  const { "exception.type": type, "exception.message": message, "exception.stacktrace": stack, ...others } = attributes;
  return h(
    "div",
    { class: "exception" },
    h("strong", {}, valueText(type ?? "Exception")),
    message !== undefined && h("p", {}, valueText(message)),
    stack !== undefined && h("pre", { tabindex: 0 }, valueText(stack).trimEnd().split("\n").map(frame)),
    table(others),
  );
}

/** The panel is narrow, so a frame's file and line go below it whole instead of out of sight. */
function frame(line) {
  const [, code, place] = /^(\s+at [^(]*)(\(.*)$/.exec(line.trimEnd()) ?? [];
  const parts = place ? [code, h("span", { class: "place" }, place)] : line;
  return h("div", { class: LIBRARY_FRAME.test(line) && "muted" }, parts);
}

function event({ name, offsetMs, attributes }) {
  return [h("h3", {}, name, h("span", { class: "muted" }, ` at ${duration(offsetMs)}`)), table(attributes)];
}

function link({ traceId, spanId, attributes }) {
  return [h("h3", {}, h("a", { href: hrefOf(`/traces/${traceId}`, { span: spanId }) }, traceId)), table(attributes)];
}
