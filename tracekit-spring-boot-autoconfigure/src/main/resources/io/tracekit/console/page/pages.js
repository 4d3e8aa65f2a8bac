// Every page of the console; the first is the default.
//
// `href` puts a page in the navigation bar, and `store` names the part of /api/status whose changes refresh it.
// `open(root, params, ...pathGroups)` builds the page and returns `{ refresh(), keys, close?() }`.
import { openDebugger } from "./debugger/debugger-page.js";
import { openTraceList } from "./traces/list-page.js";
import { openTrace } from "./traces/trace-page.js";

export const pages = [
  {
    title: "Traces",
    href: "#/traces",
    path: /^\/traces$/,
    store: "traces",
    keys: { "/": "search", "↑ ↓": "move", Enter: "open", p: "pause" },
    open: openTraceList,
  },
  {
    title: "Traces",
    path: /^\/traces\/([\w-]+)$/,
    store: "traces",
    keys: { "/": "find", "↑ ↓": "move", "← →": "fold", e: "next error", Esc: "back" },
    open: openTrace,
  },
  {
    title: "Debugger",
    href: "#/debugger",
    path: /^\/debugger$/,
    store: "debugger",
    keys: { "/": "find a file", s: "source", "↑ ↓": "move", Enter: "breakpoint", "Shift Enter": "logpoint" },
    open: openDebugger,
  },
];
