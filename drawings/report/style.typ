// What the cover and the chapters share. All that they say is in data.json; only keys that end in _math are evaluated.
#let colors = (pass: rgb("#1d6b3a"), fail: rgb("#b00000"), incomplete: rgb("#a35c00"))
#let quiet(body) = text(size: 7.5pt, fill: luma(70), body)
#let status(name) = text(fill: colors.at(name), weight: "bold", upper(name))
#let formula(source) = if source != none { math.equation(eval(source, mode: "math").body) }
// Keys of the project file stand between backticks.
#let prose(words) = {
  for (index, piece) in words.split("`").enumerate() { if calc.odd(index) { raw(piece) } else { piece } }
}
// A name with no spaces must still break inside its cell.
#let breakable(words) = if words.split(" ").any(word => word.clusters().len() > 22) {
  words.clusters().map(box).join()
} else { words }
#let listed(title, items) = if items.len() > 0 {
  heading(level: 3, outlined: false, numbering: none, title)
  list(..items.map(prose))
}
#let ruled(headings, ..options) = table(
  stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(200) }),
  ..(inset: (x: 3pt, y: 3.2pt)) + options.named(),
  table.header(..headings.map(strong)),
  ..options.pos(),
)

// A row of a table as a block. Its rule is one long dash, since typst makes a solid edge a fill, which viewers thicken.
#let ruled-row(thickness: 0.3pt, paint: luma(200), dash: (1000pt, 0pt), ..options) = block(
  breakable: false, width: 100%, spacing: 0pt, stroke: (bottom: (thickness: thickness, paint: paint, dash: dash)), ..options,
)

#let side-margin = 15mm
#let text-width(paper) = (us-letter: 8.5in, a4: 210mm).at(paper) - 2 * side-margin

#let styled(paper, body) = {
  set text(font: "Libertinus Serif", size: 9.5pt, lang: "en", number-width: "tabular", ligatures: false)
  set smartquote(enabled: false)
  show raw: set text(size: 7.6pt)
  show math.equation: set text(size: 9pt)
  show math.frac: math.display
  show heading.where(level: 1): set text(size: 14pt)
  show heading.where(level: 2): set text(size: 11pt)
  show heading.where(level: 3): set text(size: 9.5pt)
  show figure.caption: set text(size: 8.5pt)
  set page(paper: paper, margin: (x: side-margin, top: 20mm, bottom: 18mm))
  body
}
