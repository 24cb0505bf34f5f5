// The rows of a chapter's steps and checks. They are blocks, since a table would set each formula twice.
#import "style.typ": *

#let name-width = 47mm
#let (side-inset, indent, gutter) = (3pt, 4mm, 6pt)
#let around-equals = 2.5pt // a thick space at 9 pt

#let displayed(source) = math.equation(block: true, eval(source, mode: "math").body)
// This equation must not be the one that is shown, or typst would lay out the chapter again to match the two.
#let width-of(source) = measure(math.equation(block: true, eval(source, mode: "math").body)).width
// To measure a line takes as long as to set it, so one with few characters is taken to fit.
#let unprinted = regex("thin|frac|imes|\\.alt|[\"_^]")
#let is-short(source, room) = source.replace(unprinted, "").len() * 5pt <= room

// A fraction cannot break, so a line that is too long is reduced.
#let fitted(source, width, room) = if width <= room { displayed(source) } else {
  scale(room / width * 100%, reflow: true, block(width: width, displayed(source)))
}

#let worked(step, room) = {
  let tail = step.results_math.map(result => "= " + result).join(" ")
  let parts = (step.formula_math, step.substitution_math).filter(part => part != none).map(part => "= " + part)
  let whole = (step.symbol_math, ..parts, tail).join(" ")
  if parts.len() == 0 or is-short(whole, room) { return displayed(whole) }
  context {
    let (first, rest) = (step.symbol_math + " " + parts.first(), (..parts.slice(1), tail))
    let (first-width, rest-width) = (width-of(first), width-of(rest.join(" ")))
    if first-width + around-equals + rest-width <= room { return displayed(whole) }
    let below = if rest-width <= room - indent { (displayed(rest.join(" ")),) } else {
      rest.map(source => fitted(source, width-of(source), room - indent))
    }
    stack(spacing: 5pt, fitted(first, first-width, room), ..below.map(pad.with(left: indent)))
  }
}

#let verdict(check) = text(size: 8.5pt)[#check.ratio #status(check.status)]
#let widest-verdict = 25mm
#let compared(check, room) = {
  let side(part) = (part.formula_math, part.substitution_math, part.results_math.last()).filter(x => x != none).join(" = ")
  let source = side(check.demand) + if check.status == "pass" { " quad <= quad " } else { " quad > quad " } + side(check.capacity)
  if is-short(source, room - widest-verdict) { return displayed(source) }
  context fitted(source, width-of(source), room - gutter - measure(box(verdict(check))).width)
}

#let row(name, working, beside: none, ..look) = ruled-row(inset: (x: side-inset, y: 4pt), ..look, {
  stack(dir: ltr, spacing: 2 * side-inset, block(width: name-width - 2 * side-inset, name), working)
  if beside != none { place(right + horizon, beside) }
})

#let rows(section, page-width) = block({
  let room = page-width - name-width - 2 * side-inset
  set align(horizon)
  show math.equation: set align(left)
  for step in section.steps {
    row([#text(size: 8.5pt, step.name) \ #quiet(breakable(step.reference))], worked(step, room))
  }
  for check in section.checks {
    let name = [#text(size: 8.5pt)[*Check:* #check.name] \ #quiet(check.reference)]
    // The fill stops short of the rule above it.
    row(name, compared(check, room), beside: verdict(check), fill: luma(244), outset: (top: -0.15pt))
  }
})
