// Draws what Python has worded, at a phone's width. Strings from the input are never evaluated.
#let data = json(bytes(sys.inputs.content))

#let navy = rgb("#1b3a5c")
#let muted = rgb("#5d6975")
#let pale = rgb("#eef3f8")
#let blue = rgb("#bcd6f0")
#let status-colours = (rgb("#f7dba8"), blue, rgb("#b5e0c6"), rgb("#d9dde2"))

#set page(width: 360pt, height: auto, margin: 14pt, fill: white)
#set text(font: "Libertinus Serif", size: 14pt, fill: rgb("#1a1f26"), number-width: "tabular", top-edge: 0.66em)
#set block(spacing: 0pt)

// One line, cut to the room that it has.
#let fitted(label) = layout(room => {
  let (letters, shown) = (label.clusters(), label)
  while letters.len() > 1 and measure(shown).width > room.width {
    letters = letters.slice(0, -1)
    shown = letters.join() + "…"
  }
  shown
})

#let bar(row, colour) = block(width: 100%, height: 18pt, fill: pale.lighten(40%), radius: 2pt, {
  if row.bar > 0 { place(rect(width: calc.max(row.bar, 0.006) * 100%, height: 100%, fill: colour, radius: 2pt)) }
  align(horizon, pad(x: 5pt, fitted(row.label)))
})

#grid(
  columns: (1fr, auto),
  align: bottom,
  text(21pt, navy, weight: "bold", data.title), text(13pt, muted, data.period),
)
#v(10pt)
#block(fill: pale, radius: 5pt, inset: 9pt, stack(
  spacing: 12pt,
  ..data.tiles.map(tiles => grid(
    columns: if tiles.len() == 3 { (auto, 1fr, auto) } else { (1fr, auto) },
    align: if tiles.len() == 3 { (left, center, right) } else { (left, right) },
    row-gutter: 6pt,
    ..tiles.map(tile => text(19pt, navy, weight: "bold", tile.at(0))),
    ..tiles.map(tile => text(12pt, muted, tile.at(1))),
  )),
))
#for note in data.notes {
  v(7pt)
  block(par(leading: 4pt, text(12pt, muted, note)))
}

#for section in data.sections {
  let heading = text(16pt, navy, weight: "bold", section.heading)
  v(15pt)
  if section.empty != "" {
    stack(spacing: 8pt, heading, text(muted, section.empty))
    continue
  }
  let is-wide = section.columns.len() > 2
  set text(13pt) if is-wide
  grid(
    columns: (1fr, ..section.columns.map(_ => if is-wide { auto } else { 48pt })),
    align: (x, _) => horizon + if x == 0 { left } else { right },
    column-gutter: 11pt,
    row-gutter: (6pt, 2pt),
    heading,
    ..section.columns.map(title => text(11pt, muted, title)),
    ..for (index, row) in section.rows.enumerate() {
      let colour = if section.kind == "statuses" { status-colours.at(index) } else { blue }
      (bar(row, colour), ..row.cells.zip(section.is-main).map(((cell, is-main)) => {
        if is-main { strong(cell) } else { cell }
      }))
    },
  )
}
