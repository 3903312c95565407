// A table at the width of a photo in a phone's chat, where a point is about a pixel.
#import "look.typ": agency-name, has-logo, ink, logo
#import "table.typ": muted, screen-table

#let data = json(bytes(sys.inputs.content)).table
#let (title, columns, .., language) = data

#set page(width: 330pt, height: auto, margin: (x: 8pt, y: 11pt), fill: white)
#set text(font: "Libertinus Serif", size: 13.5pt, lang: language, fill: rgb("#1a1f26"), top-edge: 0.66em)
#show regex("[\p{Emoji_Presentation}\u{FE0F}]"): none

#let letters = agency-name.clusters()
#let name = if letters.len() > 40 { letters.slice(0, 39).join() + "…" } else { agency-name }

#block(below: 9pt, grid(
  columns: (auto, 1fr),
  column-gutter: 10pt,
  align: (left + horizon, right + horizon),
  text(15pt, ink, strong(title)),
  if has-logo { logo(70pt, 22pt) } else { text(11pt, muted, par(leading: 0.35em, name)) },
))
#screen-table(data, if columns.len() > 2 { 26% } else { 36% })
