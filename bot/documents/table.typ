// A ScreenTable, in which every record is an array. Strings are shown as they are, never evaluated.
#import "look.typ": brand, ink, on-brand, pale

#let muted = rgb("#56616c")
#let green = rgb("#1f7a4d")
#let red = rgb("#b3402e")
#let amber = rgb("#a34e0b")
#let hairline = 0.5pt + rgb("#ccd5de")

// The fonts' own signs are too thin for a phone.
#let sign(colour, ..strokes) = box(width: 0.9em, height: 0.75em, for points in strokes.pos() {
  let (first, ..rest) = points.map(((x, y)) => (x * 0.9em, y * 0.75em))
  let pen = (paint: colour, thickness: 0.15em, cap: "round", join: "round")
  place(curve(stroke: pen, curve.move(first), ..rest.map(curve.line)))
})
#let signs = (
  yes: sign(green, ((0, 0.55), (0.35, 1), (1, 0))),
  no: sign(red, ((0.15, 0.08), (0.85, 0.92)), ((0.15, 0.92), (0.85, 0.08))),
)

// Shrinks the text until its longest word fits. A word that would get too small is broken instead.
#let fitted(words, weight: "regular", least: 0.8) = layout(room => {
  set text(weight: weight)
  let widest = calc.max(1pt, ..words.split(" ").map(word => measure(text(weight: weight, word)).width))
  let share = calc.min(1, (room.width - 0.5pt) / widest)
  set text(calc.max(share, least) * 1em, hyphenate: share < least)
  show regex("[^ ]{22,}"): word => if word.text.ends-with("₽") { word } else { word.text.clusters().map(box).join() }
  words
})

#let lines(..parts) = stack(spacing: 0.42em, ..parts.pos().filter(part => part != none))
#let small(words, colour, ..style) = if words != "" { text(0.82em, colour, fitted(words, ..style)) }

#let cell((words, mark, note), is-main: false) = {
  let shown = if mark in signs {
    signs.at(mark)
  } else if words == "" {
    text(muted)[—]
  } else {
    // A range takes two lines, one for each end.
    let ends = words.replace("₽ ", "₽\n").split("\n").map(end => if "₽" in end { end.replace(" ", "\u{a0}") } else { end })
    let style = (weight: if is-main { "bold" } else { "regular" }, least: 0.4)
    text(if is-main { 1.14em } else { 1em }, lines(..ends.map(end => fitted(end, ..style))))
  }
  lines(shown, if mark == "warning" { small(note, amber, weight: "bold") } else { small(note, muted) })
}

#let head((number, title, note, badge)) = {
  let colour = if badge == "" { ink } else { on-brand }
  let top-line = if badge == "" { str(number) } else { str(number) + "\u{a0}·\u{a0}" + badge }
  table.cell(fill: if badge != "" { brand }, align: center + top, lines(
    small(top-line, colour, weight: "bold"),
    text(colour, fitted(title, weight: "bold", least: 0.72)),
    small(note, colour),
  ))
}

#let screen-table((_, columns, rows, footer, _), label-width) = {
  set par(leading: 0.4em, justify: false)
  set text(number-width: "proportional")
  // The built-in fonts have no emoji, and would draw boxes.
  show regex("[\p{Emoji_Presentation}\u{FE0F}]"): none
  set table.cell(breakable: false)
  table(
    columns: (label-width, ..columns.map(_ => 1fr)),
    align: (x, y) => if x == 0 { left } else { center } + if y == 1 { top } else { horizon },
    inset: (x, _) => (left: if x == 0 { 0pt } else { 2.5pt }, right: 2.5pt, y: 0.5em),
    fill: (x, _) => if x > 0 and columns.at(x - 1).last() != "" { pale },
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + ink } else { hairline }),
    table.header([], ..columns.map(head)),
    ..for (index, (label, cells)) in rows.enumerate() {
      (text(0.95em, fitted(label, least: 0.9)), ..cells.map(cell.with(is-main: index == 0)))
    },
  )
  for row in footer { block(above: 0.7em, below: 0pt, text(0.92em, muted, fitted(row, least: 1))) }
}

// The PDF's section, as comparison.py words it.
#let comparison(part) = if part.tables.len() > 0 {
  heading(part.heading)
  set text(10pt)
  block(sticky: true, part.rows.map(par).join())
  for one in part.tables {
    let (_, columns, rows, ..) = one
    block(breakable: rows.len() > 10, below: 1em, screen-table(one, if columns.len() > 3 { 24% } else { 34% }))
  }
  text(9pt, part.notes.map(par).join())
}
