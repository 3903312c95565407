// Lays out what how_to_buy.py has worded.
#import "look.typ": ink, pale

#let how-to-buy(part) = block(width: 100%, inset: (left: 13pt, rest: 7pt), radius: 4pt, fill: pale, breakable: false, {
  set text(10pt)
  set par(leading: 0.5em, spacing: 0.8em)
  let words = pad(y: 3pt, {
    par(text(11.5pt, ink, strong(part.heading)))
    enum(indent: 0pt, ..part.steps)
    if part.contacts.len() > 0 {
      par(part.contacts.map(((name, value)) => [#text(ink, strong(name + ":")) #value]).join(linebreak()))
    }
  })
  // The whole code is a link, for those who read the document on their phone.
  let code = if part.link != none {
    link(part.link.url, image(bytes(part.link.qr), format: "svg", width: 25mm, alt: part.link.url))
  }
  grid(columns: (1fr, auto), column-gutter: 12pt, align: horizon, words, code)
})
