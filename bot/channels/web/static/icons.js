// Line icons on a 24 px grid.

const PATHS = {
  flat: "M5 21V4h10v17M15 10h4v11M3 21h18M8.5 8h3M8.5 12h3M8.5 16h3",
  house: "M3 11l9-8 9 8M5 9.5V21h14V9.5M10 21v-6h4v6",
  townhouse: "M2 21V10l5-5 5 5 5-5 5 5v11zM12 10v11M7 21v-5M17 21v-5",
  premises: "M3 21V8l9-4 9 4v13M7 21V11h10v10M7 14.5h10M7 18h10",
  business: "M3 8h18v12H3zM9 8V4h6v4M3 13h18M12 12v3",
  alone: "M3 12a9 9 0 0 1 18 0zM12 12v7a2 2 0 0 1-4 0",
  shield: "M12 3l8 3v6c0 4.5-3.5 7.5-8 9-4.5-1.5-8-4.5-8-9V6zM8.5 12l2.5 2.5 4.5-5",
  compare: "M4 4h16v16H4zM4 9h16M12 4v16",
  cheaper: "M3 7l6 6 4-4 8 8M21 11v6h-6",
  details: "M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1",
  pdf: "M12 4v11M7 11l5 5 5-5M5 20h14",
  edit: "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
  file: "M6 3h8l5 5v13H6zM14 3v5h5",
  agent: "M4 4h16v12H10l-6 4z",
  call: "M4 4h5l1.5 5L8 10.5a12 12 0 0 0 5.5 5.5l1.5-2.5 5 1.5v5C11 20 4 13 4 4z",
  messenger: "M7 2h10v20H7zM11 18h2",
  attach: "M20 11l-8 8a5 5 0 0 1-7-7l8-8a3.3 3.3 0 0 1 5 5l-8 8a1.6 1.6 0 0 1-2.5-2.5L15 7",
  yes: "M5 12.5l4.5 4.5L19 7.5",
  no: "M6 6l12 12M18 6L6 18",
  back: "M15 5l-7 7 7 7",
  next: "M9 5l7 7-7 7",
  send: "M4 12h15M13 6l6 6-6 6",
  menu: "M4 7h16M4 12h16M4 17h16",
};

/** A decorative icon, or null if there is none of that name. */
export function icon(name) {
  if (!Object.keys(PATHS).includes(name)) return null;
  const [svg, path] = ["svg", "path"].map((x) => document.createElementNS("http://www.w3.org/2000/svg", x));
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}
