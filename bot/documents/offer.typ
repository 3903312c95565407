// Lays out what offer.py has worded. Strings from the input are shown as they are, never evaluated.
#import "how_to_buy.typ": how-to-buy
#import "look.typ": brand, has-logo, ink, logo, on-brand, pale
#import "table.typ": comparison

#let data = json(bytes(sys.inputs.content))
#let offer = data.offer

#let muted = rgb("#5d6975")
#let green = rgb("#2c7d55")
#let amber = rgb("#b85c14")
#let hairline = 0.4pt + rgb("#ccd5de")

#set document(title: data.title, author: data.operator, date: none)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: data.language, fill: rgb("#1a1f26"), number-width: "tabular")
// The rouble sign comes from another font, whose own height would shift a row.
#set text(top-edge: 0.66em)
#set par(leading: 0.55em, spacing: 0.75em)
#set list(indent: 0pt, body-indent: 0.55em, spacing: 0.65em, marker: text(muted)[•])
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 17mm, bottom: 22mm),
  header: context if here().page() > 1 { text(8.5pt, muted, data.title) },
  footer: context {
    set text(8.5pt, muted)
    grid(
      columns: (1fr, auto),
      stroke: (top: hairline),
      inset: (top: 6pt),
      data.footer.rows.join(linebreak()),
      pad(left: 12pt)[#data.footer.page #counter(page).display() #data.footer.of #counter(page).final().first()],
    )
  },
)
#show heading: set text(12.5pt, ink)
#show heading: set block(above: 15pt, below: 8pt)
#set table(inset: (x: 5pt, y: 4.5pt), stroke: (_, y) => (bottom: if y == 0 { 0.7pt + ink } else { hairline }))
#set table.cell(breakable: false)
// The built-in fonts have no emoji, and would draw boxes.
#show regex("[\p{Emoji_Presentation}\u{FE0F}]"): none
// A word wider than its column may break anywhere.
#show regex("\S{36,}"): word => word.text.clusters().map(box).join()

#let head(columns) = table.header(..columns.map(name => text(9pt, muted, name)))
#let bullets(part) = if part.rows.len() > 0 {
  show heading: set text(10.5pt)
  show heading: set block(above: 13pt, below: 7pt)
  set text(9pt)
  heading(part.heading)
  list(..part.rows)
}

#let letterhead = {
  grid(
    columns: (..if has-logo { (auto,) }, 1fr, auto),
    column-gutter: 14pt,
    inset: (bottom: 9pt),
    align: horizon,
    ..if has-logo { (logo(44mm, 16mm),) },
    {
      set par(leading: 0.45em, spacing: 0.6em)
      // Beside a logo, the column is narrow.
      show regex("\S{20,}"): word => word.text.clusters().map(box).join()
      par(text(if data.operator.clusters().len() > 45 { 11pt } else { 14pt }, ink, strong(data.operator)))
      par(text(9.5pt, muted, data.operator_rows.join(linebreak())))
    },
    grid(
      columns: 2,
      gutter: 7pt,
      align: right,
      ..data.dates.map(((name, day)) => (text(muted, name), strong(day))).flatten(),
    ),
    grid.hline(stroke: 1.2pt + ink),
  )
  block(above: 18pt, below: 9pt, text(20pt, ink, strong(data.title)))
  block(text(12pt, muted, data.subject))
}

#let price(part) = block(width: 100%, above: 14pt, inset: 13pt, radius: 4pt, fill: brand, stroke: 0.5pt + ink, breakable: false, {
  set text(on-brand)
  block(below: 9pt, text(9.5pt, part.label))
  let size = if part.amount.clusters().len() > 32 { 15pt } else { 24pt }
  block(below: 10pt)[#text(size, number-width: "proportional", strong(part.amount)) #h(3pt) #text(12pt, part.term)]
  part.rows.map(par).join()
})

#let warning(words) = block(
  width: 100%,
  inset: 9pt,
  fill: rgb("#fdf3e6"),
  stroke: (left: 2.5pt + amber),
  breakable: false,
  words,
)

#let terms(rows) = if rows.len() > 0 {
  block(width: 100%, inset: 9pt, fill: pale, stroke: (left: 2.5pt + ink), rows.map(par).join())
}

#let sums(part) = if part.rows.len() > 0 {
  let row(sum) = (pad(left: if sum.is_share { 12pt } else { 0pt })[#sum.title #text(9pt, muted, sum.remark)], sum.amount)
  heading(part.heading)
  table(columns: (1fr, auto), align: (left, right), head(part.columns), ..part.rows.map(row).flatten())
}

#let request(part) = {
  heading(part.heading)
  let items(rows) = table(
    columns: (1fr, auto),
    align: (left, right),
    head(part.columns),
    ..rows.map(((title, value, amount)) => ([#title #text(9pt, muted, value)], amount)).flatten(),
  )
  if part.items.len() > 12 {
    set text(10pt)
    grid(columns: (1fr, 1fr), column-gutter: 20pt, ..part.items.chunks(calc.ceil(part.items.len() / 2)).map(items))
  } else if part.items.len() > 0 {
    items(part.items)
  }
  part.rows.map(par).join()
}

#let cover(part) = {
  let covers = [#heading(part.headings.first()) #list(marker: text(green, sym.checkmark), ..part.covers)]
  let gaps = {
    heading(part.headings.last())
    if part.gaps.len() > 0 { list(marker: text(amber, strong(sym.times)), ..part.gaps) } else { par(part.no_gaps) }
    par(text(9pt, muted, part.unlisted))
  }
  // Side by side only while they are short enough to stay on one page.
  if (part.covers + part.gaps).join().clusters().len() < 600 {
    block(above: 15pt, breakable: false, grid(columns: (1fr, 1fr), column-gutter: 20pt, covers, gaps))
  } else {
    covers + gaps
  }
}

#let chart(part) = block(above: 15pt, breakable: false, {
  let colours = (base: ink.lighten(55%), up: amber, down: green, total: ink)
  let row(bar) = {
    let shown = if bar.kind == "total" { strong } else { text }
    let guide(share, half) = place(half + left, dx: share * 100%, line(angle: 90deg, length: 50%, stroke: 0.5pt + muted))
    let drawing = block(width: 100%, height: 100%, {
      if bar.kind != "base" { guide(if bar.kind == "total" { bar.end } else { bar.start }, top) }
      if bar.kind != "total" { guide(bar.end, bottom) }
      let width = calc.max(calc.abs(bar.end - bar.start), 0.003) * 100%
      place(horizon + left, dx: calc.min(bar.start, bar.end) * 100%, rect(width: width, height: 11pt, fill: colours.at(bar.kind)))
    })
    (shown(bar.title), drawing, shown(bar.amount))
  }
  heading(part.heading)
  set text(10pt)
  set par(leading: 0.35em)
  context grid(
    columns: (62mm, 1fr, auto),
    rows: part.bars.map(bar => measure(block(width: 62mm, bar.title)).height + 11pt),
    column-gutter: 10pt,
    align: (left + horizon, left, right + horizon),
    ..part.bars.map(row).flatten(),
  )
})

#let breakdown(part) = {
  let band(title, amount, ..style) = (table.cell(colspan: 3, ..style, strong(title)), table.cell(..style, strong(amount)))
  let section(item) = (
    // As a header, an item's name is never left alone at the foot of a page, and repeats on the next.
    if part.sections.len() > 1 { table.header(level: 2, ..band(item.title, item.premium, fill: pale)) } else { () },
    item.rows.map(((title, source, working, amount)) => (title, text(8.5pt, muted, source), working, amount)),
  )
  heading(part.heading)
  set text(10pt)
  set par(leading: 0.45em)
  part.values.map(row => block(sticky: true, spacing: 0.75em, row)).join()
  table(
    columns: (1fr, 1fr, auto, auto),
    align: (left, left, right, right),
    head(part.columns),
    ..part.sections.map(section).flatten(),
    table.footer(repeat: false, ..band(..part.total, stroke: (top: 0.7pt + ink, bottom: none), inset: (y: 6pt))),
  )
  part.rows.map(row => par(text(green, row))).join()
}

#letterhead
#price(data.price)
#if offer != none {
  terms(offer.terms)
  offer.warnings.map(warning).join()
}
#how-to-buy(data.buy)
#if offer != none { sums(offer.sums) }
#request(data.request)
#if offer != none {
  cover(offer.cover)
  chart(offer.chart)
  breakdown(offer.breakdown)
  comparison(offer.comparison)
}
#bullets(data.declined)
#bullets(data.notes)
