// The agency's look, as look.py passes it to any template.
#let given = json(bytes(sys.inputs.look))

// Empty until the agency sets one.
#let agency-name = given.name

// Text has enough contrast as `on-brand` over `brand`, and as `ink` over white or `pale`.
#let brand = rgb(given.fill)
#let on-brand = rgb(given.on_fill)
#let ink = rgb(given.ink)
#let pale = rgb(given.pale)

#let has-logo = given.logo.len() > 0

// The logo for a white background, as large as fits these bounds, or none.
#let logo(width, height) = if has-logo {
  context {
    let picture = image.with(bytes(given.logo), format: "png")
    let is-wide = measure(picture(height: height)).width > width
    if is-wide { picture(width: width) } else { picture(height: height) }
  }
}
