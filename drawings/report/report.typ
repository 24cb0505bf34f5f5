// The calculation report: its cover, and then the pages that document.py lays over those of the chapters.
#import "style.typ": *
#let job = json("data.json")
#let header(mark) = {
  set text(size: 8pt)
  grid(
    columns: (1fr, auto),
    column-gutter: 8pt,
    align: top,
    box(height: 8pt, clip: true, width: 100%, outset: (y: 2pt), align(top, job.name)),
    mark,
  )
}

#set document(title: job.name + ": calculations", date: none)
#show: styled.with(job.paper)
#let source = [pierlink #job.version\; inputs #raw(job.digest.slice(0, 16))]
#let page-number = context { "Page " + str(here().page()) + " of " + str(locate(<end>).page() - job.connections.len()) }
// Its halves are also set apart, so both take the height of the capitals in the source.
#let footer(left, right) = text(top-edge: 5.774pt, quiet(left + h(1fr) + right))
#set page(header: header(none), footer: footer(source, page-number))

#text(size: 20pt, weight: "bold", breakable(job.name))

#text(size: 12pt, if job.subject != none { job.subject } else [
  Calculations for coupled wall connections, #if job.is_full [in full] else [in short]
])

#grid(
  columns: (1fr, 62mm),
  column-gutter: 8mm,
  table(columns: (auto, 1fr), stroke: none, inset: (left: 0pt, y: 2.5pt),
    ..job.fields.map(((label, value)) => (strong(label), breakable(value))).flatten()),
  rect(width: 100%, height: 44mm, stroke: 0.5pt, quiet(
    if job.passes [Engineer of record: seal, signature and date] else {
      text(fill: colors.fail, weight: "bold")[Not ready to be sealed: not everything passes.]
    })),
)

// A note that holds for several marks stands once, beside them.
#let marked(rows) = table(
  columns: (if rows.any(row => row.first().len() > 30) { 42mm } else { 24mm }, 1fr),
  stroke: (_, _) => (bottom: 0.3pt + luma(200)),
  inset: (x: 3pt, y: 2.8pt),
  ..rows.map(((marks, note)) => (text(size: if marks.len() > 60 { 7pt } else { 1em }, strong(marks)), table.cell(breakable: false, prose(note)))).flatten(),
)
#let caveats(title, lead, rows, name) = [
  #heading(level: 2, title) #label(name)
  #if rows.len() == 0 [None.] else [#block(sticky: true, lead) #text(size: 8.5pt, marked(rows))]
]
#let is-design = job.subject == none
#let counted = ("warnings", "overrides", "by_others", "unconfirmed")

#if job.cover.waived.len() > 0 {
  rect(width: 100%, stroke: 1pt + colors.fail)[
    #text(fill: colors.fail, weight: "bold")[This design is outside the scope of its standards, by the engineer's decision.]
    #text(size: 8.5pt, marked(job.cover.waived))
  ]
}

= Summary
#if job.cover.count != none [
  #job.cover.count
  #text(size: 8.5pt, ruled(
    ([Status], [Kind], [Couplings], [Marks]),
    columns: (auto, auto, auto, 1fr),
    inset: (x: 4.5pt, y: 3.2pt),
    align: (x, _) => if x == 2 { right } else { left },
    ..job.cover.tally.map(((state, kind, number, marks)) => (
      if state in colors { status(state) } else { strong(upper(state)) }, kind, str(number), marks,
    )).flatten(),
  ))
]
#if is-design [
  A pass holds only if the work that is left to others is done. It is also subject to the mark's warnings, overrides
  and unconfirmed values. The table counts all four, and they are listed after the design basis.
]
#text(size: 8.5pt, ruled(
  ([Mark], [Name and sizes], [Where], [Governing check], [Ratio], [Status])
    + if is-design { ([Warn-\ ings], [Over-\ rides], [By\ others], [Uncon-\ firmed]).map(text.with(size: 7pt)) } else { () } + ([Page],),
  columns: (auto, 1.9fr, 1fr, 1.1fr, auto, auto) + (auto,) * if is-design { 5 } else { 1 },
  align: (x, y) => (if x == 4 or x > 5 { right } else { left }) + if y == 0 { bottom } else { top },
  ..job.connections.map(c => (
    link(label(c.mark), strong(c.mark)),
    table.cell(breakable: false)[#breakable(c.name) \ #quiet(c.brief)],
    if not is-design [] else if c.places == 0 [Stands alone] else [#c.places × in #breakable(c.stories)],
    ..(if c.governing == none { ([Nothing is judged], [], []) } else { (c.governing, c.ratio, status(c.status)) }),
    ..if is-design { counted.map(key => link(label(key), str(c.at(key)))) } else { () },
    context link(label(c.mark), str(locate(label(c.mark)).page())),
  )).flatten(),
))
#listed([Warnings about the job], job.warnings)
#if job.cover.unselected.len() > 0 [
  == Couplings with no design
  No entry of the project file selects these, so this report says nothing of them.
  #text(size: 8.5pt, ruled(([Story], [Couplings]), columns: (auto, 1fr), ..job.cover.unselected.flatten().map(breakable)))
]
#if job.cover.passed_over.len() > 0 {
  caveats([Kinds passed over], [With #raw("auto"), a mark has the first kind that passes, if any does. These are the reasons against the others.], job.cover.passed_over, "passed_over")
}

#if is-design [
  == Design basis
  *Standards:* #job.cover.standards.join("; "). All forces are factored.
  The design rules are those of these standards and of the methods below, whatever standards the steel, the concrete,
  the shapes and the bars are made to. Nothing is checked against any other design code.
  #for (title, rows) in (([Methods], job.cover.methods), ([Loads], job.cover.loads), ([Materials], job.cover.materials)) {
    if rows.len() > 0 {
      heading(level: 3, outlined: false, title)
      text(size: 8.5pt, marked(rows))
    }
  }
  #caveats([Warnings], [These need the engineer's judgment. They do not change a status.], job.cover.warnings, "warnings")
  #caveats([Overrides], [The project file replaces these values of the methods.], job.cover.waived + job.cover.overrides, "overrides")
  #caveats([By others], [pierlink does not design these. The engineer must, for the forces and quantities given.], job.cover.by_others, "by_others")
  #caveats([Unconfirmed], [These defaults were not confirmed against a standard's text.], job.cover.unconfirmed, "unconfirmed")
]

== How to read this report
- A ratio is demand over capacity, and passes up to 1. A check is incomplete where an input is missing.
- An input is _given_ in the project file, read _from the model_ or _from the table_ of demands, handed down
  _from the wall_ that a connection belongs to, a _default_, or _designed_ by the program.
#if job.is_full [
  - Each step gives its formula, then the same with numbers, then the result. The numbers are in
    #if job.is_us [kips and inches] else [newtons and millimeters]. A factor such as 1 ksi carries the unit that
    an empirical constant hides.
  - A step without a formula comes from the table, the layout or the solver that is named beside it.
]

== Program and inputs
Made by pierlink #job.version from these files. The footer of each page has the start of the SHA-256 of their hashes,
joined in this order.
#ruled(([File], [SHA-256]), columns: (1fr, auto),
  ..job.digests.map(((name, digest)) => (breakable(name), raw(digest))).flatten())

// The chapters' pages have only their numbers. The hidden headings make the bookmarks, and the targets of the links.
#set page(header: none, footer: footer(none, page-number))
#show heading: none
#for c in job.connections {
  for number in range(1, c.pages + 1) {
    page({
      if number == 1 { place([#heading[#c.mark: #c.name] #label(c.mark)]) }
      for (on, down, title) in c.headings {
        if on == number { place(dy: down * 1mm - 20mm, heading(level: 2, title)) }
      }
    })
  }
}

// Last comes a frame for each chapter, which all its pages share. These are taken out of the report.
#set page(footer: footer(source, none))
#for c in job.connections {
  let stamp = if c.status != "pass" { text(fill: colors.fail, weight: "bold", ": NOT FOR CONSTRUCTION") }
  page(header: header(c.mark + stamp), [])
}
#metadata(none) <end>
