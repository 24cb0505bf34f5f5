// The chapter on one mark. It is typeset alone, and report.typ adds the header and the footer to its pages.
#import "style.typ": *
#import "listing.typ": listing
#import "steps.typ": rows
#let c = json("data.json")
#let room = text-width(c.paper)
#set document(date: none)
#show: styled.with(c.paper)

#let side-by-side(items, cells) = {
  let half = calc.ceil(items.len() / 2)
  range(half).map(n => cells(items.at(n)) + cells(items.at(n + half, default: none)))
}

#{
  heading(outlined: false)[#c.mark: #breakable(c.name)]
  if c.checks.len() > 0 [#c.kind. #status(c.status)\; governed by #lower(c.governing.first())#c.governing.slice(1)#if c.ratio != "" [, at #c.ratio].]
  if c.places.len() > 0 { par(quiet[Used at #breakable(c.places.join(", ")).]) }
  if c.sizes.len() > 0 {
    heading(level: 3, outlined: false, [Sizes])
    par(c.sizes.map(((name, size)) => [#emph(name) #size]).join("; ") + ".")
  }
  if c.passed_over.len() > 0 {
    heading(level: 3, outlined: false, [Other kinds, and why each was passed over])
    list(..c.passed_over.map(((kind, reason)) => [#strong(kind): #prose(reason)]))
  }
  listed([What to change], c.checks.filter(check => check.remedy != none).map(check => check.name + ": " + check.remedy))
  if c.sketches.len() == 0 and c.is_design { par[No parts were made, so there is no sketch.] }
  for sketch in c.sketches { align(center, image(sketch.image, width: calc.min(180, 0.8 * sketch.width) * 1mm)) }
  if c.parts.len() > 0 {
    text(size: 8.5pt, ruled(([Mark], [Number], [Part], [Size], [Material]), columns: (auto, auto, 1fr, 1fr, 1fr),
      ..c.parts.flatten().map(breakable)))
  }

  [== Basis]
  c.source
  listed([Assumptions], c.assumptions)
  listed([Warnings], c.warnings)
  listed([Overrides], c.overrides)
  listed([By others], c.by_others)
  listed([Not confirmed against a standard's text], c.unconfirmed)
  listed([Not checked], c.not_checked)

  [== Inputs]
  let cells(row) = if row == none { ([],) * 3 } else {
    (row.name + if row.source != "" [ \ #quiet(breakable(row.source))], formula(row.symbol_math + " = " + row.value_math), quiet(row.origin))
  }
  text(size: 8.5pt, listing(
    ([Input], [Value], [Origin]) * 2, side-by-side(c.inputs, cells), room, columns: (1fr, auto, auto) * 2, halves: true,
  ))

  if c.ranges.len() > 0 {
    [== Ranges]
    block(sticky: true)[A value outside the tested range, or that of the source's own designs, is in bold and has a warning. One outside the allowed range fails.]
    let cells(row) = if row == none { ([],) * 4 } else {
      (row.name, if row.is_outside { strong(row.value) } else { row.value }, row.tested, row.allowed)
    }
    text(size: 8pt, listing(
      ([Quantity], [Value], [Tested], [Allowed]) * 2, side-by-side(c.ranges, cells), room,
      columns: (1fr, auto, auto, auto) * 2, halves: true,
    ))
  }

  if c.checks.len() > 0 [== Checks]
  if c.checks.len() > 0 { text(size: 8.5pt, listing(
    ([Check], [Demand], [Capacity], [Ratio], [Status], [Basis]),
    c.checks.map(check => (
      check.name, formula(check.demand_math), formula(check.capacity_math), check.ratio, status(check.status),
      quiet(check.reference),
    )),
    room, columns: (1fr, auto, auto, auto, auto, 1.2fr), pad: 4.5pt, rights: (1, 2, 3),
  )) }

  for section in c.sections {
    heading(level: 2, section.title)
    rows(section, room)
    for recorded in section.tables {
      block(sticky: true, emph(recorded.title + "."))
      text(size: 8.5pt, ruled(recorded.headings, columns: (1fr,) * recorded.headings.len(), align: right + bottom, ..recorded.rows.flatten()))
    }
    // Numbers that typst counted would take a second layout.
    for shown in section.figures { figure(image(shown.image), numbering: none, caption: [Figure~#shown.number: #shown.title]) }
  }
}
