// The token lives in this origin's storage. A cookie would also go to every other port of the host.
const TOKEN = "tracekit.token";

export function setToken(token) {
  localStorage.setItem(TOKEN, token);
}

/** Reads a route of the JSON API. A refusal throws an error that has the status. */
export async function get(route, params = {}) {
  const token = localStorage.getItem(TOKEN);
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(`api/${route}?${new URLSearchParams(params)}`, {
    headers,
    signal: AbortSignal.timeout(20_000),
  });
  const body = await response.json();
  if (!response.ok) throw Object.assign(new Error(body.message), { status: response.status });
  return body;
}
