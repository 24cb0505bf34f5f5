// A long table of short cells. It looks like `ruled`, but its rows are blocks, since a table sets each cell three times.
#import "style.typ": *

// The label makes these differ from the cells that are shown, or typst would lay out the chapter again to match them.
#let widest(cells) = calc.max(..cells.dedup().map(cell => measure([#cell<measured>]).width))

// A column is `auto` or a fraction. `rights` lists those that are flush right, and `halves` parts the middle two.
#let listing(headings, rows, room, columns: (), pad: 3pt, rights: (), halves: false) = context {
  let headings = headings.map(strong)
  let gap = if halves { 8pt } else { 0pt }
  let widths = columns.enumerate().map(((x, width)) => {
    if width == auto { widest((headings, ..rows).map(row => row.at(x))) + 2 * pad } else { width }
  })
  let left-over = room - gap - widths.filter(width => type(width) == length).sum()
  let shares = widths.filter(width => type(width) == fraction).sum()
  let widths = widths.map(width => if type(width) == fraction { width / shares * left-over } else { width })
  let middle = calc.quo(columns.len(), 2)
  // The rules, which are drawn from the right, stop at the gap between two halves.
  let parted = if halves { (dash: (widths.slice(middle).sum(), gap, room, 0pt)) }

  let row(cells, ..rule) = {
    let blocks = cells.zip(widths).enumerate().map(((x, (cell, width))) => {
      block(width: width - 2 * pad, if x in rights { align(right, cell) } else { cell })
    })
    if halves { blocks.insert(middle, 2 * pad + gap) }
    ruled-row(inset: (x: pad, y: 3.2pt), ..parted, ..rule, stack(dir: ltr, spacing: 2 * pad, ..blocks))
  }
  // The grid repeats the headings on each page.
  grid(columns: 1fr, grid.header(row(headings, thickness: 0.6pt, paint: black)), rows.map(row).join())
}
