// A trace's logs, errors and snapshots, as entries of one shape on the trace's own clock.
import { placeOf } from "../debugger/breakpoints.js";
import { get } from "../lib/api.js";
import { badge, h } from "../lib/dom.js";
import { count, duration, valueText } from "../lib/format.js";
import { hrefOf } from "../lib/location.js";

const LIMIT = 200;

export async function loadRelated({ traceId, startTime }) {
  const [logs, errors, snapshots] = await Promise.all(
    ["logs", "errors", "snapshots"].map((route) =>
      get(route, { trace_id: traceId, limit: LIMIT }).catch((problem) => {
        if (problem.status !== 404) throw problem;
        return { total: 0, [route]: [] };
      }),
    ),
  );
  const debuggerHref = (snapshot) => hrefOf("/debugger", { service: snapshot?.service_name ?? "", trace: traceId });
  const entries = [
    ...logs.logs.map((log) => fromLog(log, traceId)),
    ...errors.errors.map(fromError),
    ...snapshots.snapshots.map(fromSnapshot),
  ].map((entry) => ({ ...entry, offsetMs: Math.max(0, Date.parse(entry.time) - Date.parse(startTime)) || 0 }));
  const totals = [
    [logs.total, "log line", hrefOf("/logs", { trace: traceId })],
    [errors.total, "error", hrefOf("/errors", { trace: traceId })],
    [snapshots.total, "snapshot", debuggerHref(snapshots.snapshots[0])],
  ].filter(([total]) => total > 0);
  return {
    entries: entries.sort((a, b) => a.offsetMs - b.offsetMs),
    links: totals.map(([total, noun, href]) => ({ text: count(total, noun), href, cut: total > LIMIT })),
  };
}

function fromLog(log, trace) {
  const tone = /^(error|fatal)/i.test(log.level) ? "bad" : /^warn/i.test(log.level) ? "warn" : "";
  const href = hrefOf("/logs", { trace });
  return {
    kind: "log",
    label: log.level || "log",
    tone,
    text: valueText(log.message ?? ""),
    href,
    spanId: log.spanId,
    time: log.time,
  };
}

function fromError(error) {
  const text = [error.type, error.message].filter(Boolean).join(": ");
  const href = hrefOf(`/errors/${encodeURIComponent(error.fingerprint)}`);
  return { kind: "error", label: "error", tone: "bad", text, href, spanId: error.spanId, time: error.time };
}

function fromSnapshot(snapshot) {
  const { id, service_name: service, trace_id: trace, file_path: file, line_number: line, label } = snapshot;
  return {
    kind: "snapshot",
    label: snapshot.mode === "logpoint" ? "logpoint" : "snapshot",
    tone: "info",
    text: `${placeOf(snapshot)}${label ? ` “${label}”` : ""}`,
    href: hrefOf("/debugger", { service, trace, snapshot: id, file, line }),
    spanId: snapshot.span_id,
    time: snapshot.captured_at,
  };
}

/** The panel below the waterfall. Choosing an entry selects its span. */
export function relatedPanel({ entries, links }, onchoose) {
  if (entries.length === 0) return [];
  const link = ({ text, href, cut }) => h("a", { href }, text, cut && ` (${LIMIT} shown here)`);
  const row = (entry, index) =>
    h(
      "div",
      { class: `entry is-${entry.kind}` },
      h("span", { class: "number muted" }, duration(entry.offsetMs)),
      h("span", {}, badge(entry.label, entry.tone)),
      h(
        "button",
        { type: "button", class: "clip", "data-id": index, title: "Select its span", onclick: () => onchoose(entry) },
        entry.text.slice(0, 500),
      ),
      entry.kind !== "log" && h("a", { href: entry.href }, "Open →"),
    );
  return [h("h2", { class: "heading" }, "In this trace", links.map(link)), entries.map(row)].flat();
}
