// Talking to the loader on the agency's page, as docs/developers/web-page.md describes it.

const query = new URLSearchParams(location.search);
const site = query.get("parent");
const isFramed = parent !== window && /^https?:\/\/[^/*]+$/.test(site);

/** "inline", "bubble", or "page" for the full page. */
export const mode = (isFramed && ["inline", "bubble"].find((x) => x === query.get("embed"))) || "page";

const VISIT_KEYS = /^(page|referrer|yclid|utm_(source|medium|campaign|content|term))$/;
const LONGEST_VALUE = 500;
const INIT_WAIT_MS = 1000;

export function tell(type, details) {
  if (mode !== "page") parent.postMessage({ quotebot: type, ...details }, site);
}

export function hear(type, handle) {
  addEventListener("message", ({ origin, source, data }) => {
    if (mode !== "page" && origin === site && source === parent && data?.quotebot === type) handle(data);
  });
}

function arrivalOf(given) {
  const strings = Object.entries(given || {}).filter(([, value]) => value && typeof value === "string");
  const all = Object.fromEntries(strings.map(([key, value]) => [key, value.slice(0, LONGEST_VALUE)]));
  return { start: all.start, visit: Object.fromEntries(Object.entries(all).filter(([key]) => VISIT_KEYS.test(key))) };
}

/** Gives `take` the way that the visitor came, and resolves when it is known or no longer waited for. */
export function learnArrival(take) {
  if (mode === "page") {
    const isOutside = document.referrer && !document.referrer.startsWith(`${location.origin}/`);
    const referrer = isOutside && document.referrer.split(/[?#]/)[0];
    return take(arrivalOf({ page: location.origin + location.pathname, referrer, ...Object.fromEntries(query) }));
  }
  return new Promise((resolve) => {
    hear("init", ({ visit }) => resolve(take(arrivalOf(visit))));
    setTimeout(resolve, INIT_WAIT_MS);
    tell("ready");
  });
}

const reached = new Set();

export function reachGoal(name) {
  if (!reached.has(name)) tell("goal", { name });
  reached.add(name);
}

/** Scrolls to an element's top, if that is out of view. An inline frame has the site scrolled instead. */
export function reveal(element, { toPageTop = false } = {}) {
  const { top } = element.getBoundingClientRect();
  if (mode === "inline") tell("reveal", { top: toPageTop ? 0 : Math.round(top + scrollY) });
  else if (toPageTop) scrollTo(0, 0);
  else element.scrollIntoView({ block: "nearest" });
}

if (mode === "inline") {
  const report = () => tell("height", { height: Math.ceil(document.body.getBoundingClientRect().height) });
  new ResizeObserver(report).observe(document.body);
}
