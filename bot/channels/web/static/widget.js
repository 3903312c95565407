// Puts the calculator on a site: see docs/agency/site.md. ASCII only, for windows-1251 pages.
(() => {
  "use strict";

  const script = document.currentScript;
  if (script?.src && !script.dataset.quotebot && /widget\.js/.test(script.src)) {
    script.dataset.quotebot = new URL(".", script.src);
  }
  // An earlier run watches the document, and finds the new tag itself.
  if (window.quotebotLoaded) return;
  window.quotebotLoaded = true;

  const TEXTS = {
    launcher: "\u0420\u0430\u0441\u0441\u0447\u0438\u0442\u0430\u0442\u044c \u0441\u0442\u0440\u0430\u0445\u043e\u0432\u043a\u0443",
    title: "\u0420\u0430\u0441\u0447\u0451\u0442 \u0441\u0442\u0440\u0430\u0445\u043e\u0432\u043a\u0438",
    loading: "\u0417\u0430\u0433\u0440\u0443\u0437\u043a\u0430",
    link: "\u041e\u0442\u043a\u0440\u044b\u0442\u044c \u0440\u0430\u0441\u0447\u0451\u0442",
    close: "\u0417\u0430\u043a\u0440\u044b\u0442\u044c",
  };
  const TAGS = ["utm_source", "utm_medium", "utm_campaign", "utm_content", "utm_term", "yclid"];
  const GOALS = ["opened", "started", "quoted", "lead", "handover"];
  const KEEP_MS = 30 * 24 * 3600 * 1000;
  const READY_MS = 8000;
  const AFTER_LOAD_MS = 1000;

  // A shadow tree's !important beats the site's.
  const CSS = `
:host{all:initial!important;display:block!important;width:100%!important}
:host([bubble]){display:contents!important}
:host::before,:host::after,[hidden]{display:none!important}
*{box-sizing:border-box}
.root{--color:#1b3a5c;--ink:#fff;font:600 16px/1.25 system-ui,sans-serif;color:#1c2430}
button,a{min-height:44px;padding:14px 22px;border:0;border-radius:28px;background:var(--color);color:var(--ink);
font:inherit;text-decoration:none;cursor:pointer}
button:focus-visible{outline:2px solid #000;outline-offset:2px;box-shadow:0 0 0 5px #fff}
.block{position:relative}
iframe{display:block;width:100%;height:100%;border:0}
.waiting iframe{visibility:hidden}
.cover{position:absolute;inset:0;display:grid;place-items:center;border-radius:16px;background:#f4f6f9}
.spinner{width:36px;height:36px;border:4px solid #d5dae2;border-top-color:var(--color);border-radius:50%;
animation:spin 1s linear infinite}
@keyframes spin{to{rotate:1turn}}
.close{position:absolute;top:6px;right:6px;background:none;color:inherit}
.launcher,dialog{position:fixed;z-index:2147483000;inset:auto var(--x) var(--bottom) auto;box-shadow:0 0 0 1px #fff8,0 6px 28px #0004}
.left>*{left:var(--x);right:auto}
.launcher{--bottom:calc(var(--y) + env(safe-area-inset-bottom));max-width:calc(100vw - 2*var(--x))}
dialog{--bottom:calc(var(--y) + 60px + var(--keyboard));width:400px;max-width:none;max-height:none;
height:min(720px,var(--height) - var(--y) - 76px);margin:0;padding:0;border:0;border-radius:16px;
background:#fff;color:inherit;overflow:hidden}
dialog.full{inset:var(--top) 0 auto;width:100%;height:var(--height);border-radius:0;
padding:env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left)}
::backdrop{background:#fff}
@media(prefers-reduced-motion:reduce){.spinner{animation:none}}
@media print{.launcher,dialog{display:none}}`;

  const phone = matchMedia("(max-width:520px),(max-height:480px)");
  const reached = new Set();
  let blocks = [];
  let bubble;
  let remembered = {};

  const withoutQuery = (url) => url.split(/[?#]/)[0].slice(0, 500);
  const pixels = (text, usual) => (parseInt(text) >= 0 ? parseInt(text) : usual) + "px";

  function attempt(action) {
    try {
      return action();
    } catch {}
  }

  function element(name, parent, attributes = {}, text = "") {
    const node = parent.appendChild(document.createElement(name));
    for (const key in attributes) node.setAttribute(key, attributes[key]);
    node.textContent = text;
    return node;
  }

  // Where the visitor came from: the first tags seen, and the last agent's referral.
  function visit(usualStart) {
    const query = new URLSearchParams(location.search);
    const stored = attempt(() => JSON.parse(localStorage.quotebot));
    const seen = stored?.until > Date.now() ? stored : remembered;
    const tags = TAGS.filter((key) => query.get(key));
    const referrer = (document.referrer + "/").startsWith(location.origin + "/") ? "" : withoutQuery(document.referrer);
    const start = query.get("quotebot")?.match(/^[\w-]{1,64}$/)?.[0];
    const keep = (key, value) => {
      seen[key] = value;
      seen.until = Date.now() + KEEP_MS;
      attempt(() => (localStorage.quotebot = JSON.stringify(seen)));
    };
    if (!TAGS.some((key) => seen[key])) {
      for (const key of tags) keep(key, [...query.get(key)].slice(0, 200).join(""));
      if (referrer && (tags.length || !seen.referrer)) keep("referrer", referrer);
    }
    // A link to a quote opens it once, so it is not kept.
    if (start?.startsWith("ref_")) keep("start", start);
    remembered = seen;
    const all = { ...seen, page: withoutQuery(location.href), start: start || seen.start || usualStart };
    const keys = [...TAGS, "page", "referrer", "start"].filter((key) => all[key]);
    return Object.fromEntries(keys.map((key) => [key, String(all[key])]));
  }

  function reach(goal, counter) {
    if (!GOALS.includes(goal) || reached.has(goal)) return;
    reached.add(goal);
    document.dispatchEvent(new CustomEvent("quotebot:" + goal, { bubbles: true }));
    if (counter) attempt(() => window.ym(Number(counter), "reachGoal", "quotebot_" + goal));
  }

  // The text is white or black, whichever contrasts more.
  function paint(root, color) {
    if (!/^#[\da-f]{6}$/i.test(color)) return;
    const light = (at) => ((parseInt(color.substr(at, 2), 16) / 255 + 0.055) / 1.055) ** 2.4;
    root.style.setProperty("--color", color);
    root.style.setProperty("--ink", 0.2126 * light(1) + 0.7152 * light(3) + 0.0722 * light(5) > 0.18 ? "#000" : "#fff");
  }

  function createRoot(options) {
    const host = document.createElement("quotebot-widget");
    const shadow = host.attachShadow({ mode: "open" });
    try {
      // Unlike <style>, this passes a site's style-src.
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(CSS);
      shadow.adoptedStyleSheets = [sheet];
    } catch {
      element("style", shadow, {}, CSS);
    }
    const root = element("div", shadow, { class: "root", lang: "ru" });
    paint(root, options.color);
    return { host, root };
  }

  // Fills `box` with the frame, under a spinner. A refused frame raises no error, so silence brings the link.
  function createFrame(root, box, options, embed, handlers) {
    const base = new URL(options.quotebot.trim().replace(/\/*$/, "/"));
    const address = (query) => base + "?" + new URLSearchParams(query);
    const frame = element("iframe", box, { title: TEXTS.title, src: address({ embed, parent: location.origin }) });
    const cover = element("div", box, { class: "cover", role: "status" });
    const spinner = element("div", cover, { class: "spinner", role: "img", "aria-label": TEXTS.loading });
    const link = element("a", cover, { target: "_blank", rel: "noopener", hidden: "" }, TEXTS.link);
    const post = (quotebot, more) => cover.hidden && frame.contentWindow?.postMessage({ quotebot, ...more }, base.origin);

    function showLink() {
      link.href = address(visit(options.start));
      link.hidden = false;
      spinner.hidden = true;
    }

    function hear({ origin, source, data }) {
      if (origin !== base.origin || source !== frame.contentWindow) return;
      const type = data?.quotebot;
      if (type === "ready") {
        cover.hidden = true;
        box.classList.remove("waiting");
        post("init", { visit: visit(options.start) });
      }
      if (type === "look" && !options.color) paint(root, data.color);
      if (type === "goal") reach(data.name, options.metrika);
      attempt(() => handlers[type]?.(data));
    }

    box.classList.add("waiting");
    addEventListener("message", hear);
    setTimeout(showLink, READY_MS);
    frame.onload = () => setTimeout(showLink, AFTER_LOAD_MS);
    return { frame, cover, post, failed: () => spinner.hidden && !cover.hidden };
  }

  function createBlock(tag, options) {
    const { host, root } = createRoot(options);
    const box = element("div", root, { class: "block" });
    const block = { tag, host };
    box.style.height = pixels(options.height, 560);
    createFrame(root, box, options, "inline", {
      height({ height }) {
        if (height > 0) box.style.height = Math.min(Math.ceil(height), 20000) + "px";
      },
      reveal({ top }) {
        const y = box.getBoundingClientRect().top + top;
        // 96 px clear a sticky header.
        if (y < 0 || y > innerHeight - 96) scrollBy(0, y - 96);
      },
    });
    new IntersectionObserver((entries) => {
      block.inView = entries.pop().isIntersecting;
      if (block.inView) reach("opened", options.metrika);
      bubble?.fit();
    }).observe(box);
    tag.matches("script") ? tag.after(host) : tag.append(host);
    return block;
  }

  // iOS scrolls a page despite overflow:hidden. Returns a function that unlocks it.
  function lockScroll() {
    const { style } = document.body;
    const [left, top] = [scrollX, scrollY];
    const lock = { position: "fixed", top: -top + "px", left: "0", right: "0" };
    const before = Object.keys(lock).map((key) => [key, style.getPropertyValue(key), style.getPropertyPriority(key)]);
    for (const key in lock) style.setProperty(key, lock[key], "important");
    return () => {
      for (const property of before) style.setProperty(...property);
      scrollTo({ left, top, behavior: "instant" });
    };
  }

  function createBubble(options) {
    const { host, root } = createRoot(options);
    const label = options.label || TEXTS.launcher;
    const launcher = element("button", root, { class: "launcher", "aria-expanded": false }, label);
    const panel = element("dialog", root, { "aria-label": TEXTS.title });
    const set = (name, value) => root.style.setProperty(name, value);
    let chat, unlock;

    // The frame cannot see the keyboard.
    function fit() {
      const view = window.visualViewport?.scale < 1.01 ? visualViewport : { height: innerHeight, offsetTop: 0 };
      set("--height", view.height + "px");
      set("--top", view.offsetTop + "px");
      set("--keyboard", Math.max(0, innerHeight - view.height - view.offsetTop) + "px");
      // On a phone it would cover a block's buttons.
      launcher.hidden = phone.matches && !panel.open && blocks.some((block) => block.inView);
    }

    function enter() {
      if (!panel.open) return;
      (chat.cover.hidden ? chat.frame : chat.cover.lastChild).focus();
      chat.post("shown");
    }

    function open() {
      if (!chat?.frame.isConnected || chat.failed()) {
        panel.textContent = "";
        chat = createFrame(root, panel, options, "bubble", { ready: enter, close });
        element("button", chat.cover, { class: "close" }, TEXTS.close).onclick = close;
      }
      panel.classList.toggle("full", phone.matches);
      if (phone.matches) unlock = lockScroll();
      phone.matches ? panel.showModal() : panel.show();
      launcher.setAttribute("aria-expanded", true);
      enter();
      reach("opened", options.metrika);
    }

    function close() {
      if (!panel.open) return;
      panel.close();
      unlock = unlock?.();
      launcher.setAttribute("aria-expanded", false);
      launcher.focus({ preventScroll: true });
      chat.post("hidden");
    }

    function attach() {
      close();
      panel.textContent = "";
      document.body.append(host);
    }

    host.setAttribute("bubble", "");
    root.classList.toggle("left", options.side === "left");
    set("--x", pixels(options.x, 20));
    set("--y", pixels(options.y, 20));
    launcher.onclick = () => (panel.open ? close() : open());
    panel.oncancel = close;
    root.addEventListener("keydown", (event) => event.key === "Escape" && close());
    phone.addListener(() => panel.open && (close(), open()));
    for (const type of ["resize", "scroll"]) window.visualViewport?.addEventListener(type, fit);
    fit();
    return { host, attach, fit };
  }

  function scan() {
    if (!document.body) return;
    for (const { host } of blocks) if (!host.isConnected) host.remove();
    blocks = blocks.filter((block) => block.host.isConnected);
    for (const tag of document.querySelectorAll("[data-quotebot^=http]")) {
      const options = tag.dataset;
      if (options.mode !== "inline" || !document.body.contains(tag)) bubble ||= createBubble(options);
      else if (!blocks.some((block) => block.tag === tag || block.host === tag.nextSibling)) {
        blocks.push(createBlock(tag, options));
      }
    }
    if (bubble && !bubble.host.isConnected) bubble.attach();
  }

  // The body may be yet to come, or be swapped later.
  let pending;
  new MutationObserver(() => {
    pending ||= setTimeout(() => ((pending = 0), scan()), 50);
  }).observe(document, { childList: true, subtree: true, attributeFilter: ["data-quotebot"] });
  visit();
  scan();
})();
