// The look of every PDF. It imports no package, so that it needs no network.

#let margin = 18mm
#let grey = luma(70)
#let small(body) = text(size: 9pt, fill: grey, body)
#let subheading(body) = heading(level: 3, body)

// Typst's own fonts have some letters of these scripts but cannot join them all, so an installed font comes first.
#let for-script(letters, ..names) = names.pos().map(name => (name: name, covers: regex(letters)))
#let text-fonts = (
  "Libertinus Serif",
  ..for-script("\p{scx=Arabic}", "Noto Naskh Arabic", "Noto Sans Arabic", "Geeza Pro", "Segoe UI"),
  ..for-script(
    "\p{scx=Devanagari}",
    "Noto Serif Devanagari", "Noto Sans Devanagari", "Kohinoor Devanagari", "Nirmala UI", "Mangal", "Lohit Devanagari",
  ),
)

// `title` is text, and `head` and `who` stand at the top of each page. A part of a longer document is not `numbered`.
#let document-of(title, who, sheet, head: none, numbered: true, body) = {
  set document(title: title, date: none)
  set page(
    paper: sheet,
    margin: (x: margin, top: 22mm, bottom: 18mm),
    header: small(grid(columns: (1fr, auto), column-gutter: 1em, head, box(who))),
    footer: if numbered { context align(center, small(counter(page).display("1 / 1", both: true))) },
  )
  set text(font: text-fonts, size: 11pt, lang: "en", region: "gb")
  show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))
  show heading.where(level: 1): set text(size: 17pt)
  show heading.where(level: 2): set text(size: 13pt)
  show heading.where(level: 3): set text(size: 11pt)
  body
}

// Shrinks what cannot be broken and is wider than the room. An equation has the width of the text, less its indent.
#let fit(body, room: auto) = context {
  let room = if room == auto { page.width - 2 * margin - 18mm } else { room }
  let width = measure(body).width
  if width <= room { body } else { box(scale(room / width * 100%, reflow: true, box(width: width + 1pt, body))) }
}

#let framed(body) = box(stroke: 0.5pt, outset: (y: 4pt), inset: (x: 3pt), body)

// It is set in a paragraph, so that a long one breaks after its signs.
#let equation(body) = block(inset: (left: 1.2em), above: 0.75em, below: 0.75em, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  par(hanging-indent: 1.5em, leading: 0.6em, body)
})

#let step(purpose, lines) = block(breakable: false, above: 1.1em, below: 1.1em, purpose + lines)

// `zoom` is the printed size of one of the figure's own units.
#let drawing(svg, width, height, words, zoom) = layout(room => {
  let zoom = calc.min(zoom, room.width / width, 150mm / height)
  block(width: 100%, align(center, image(bytes(svg), format: "svg", width: width * zoom, alt: words)))
})

#let captioned(body, caption) = block(breakable: false, width: 100%, {
  body
  block(width: 100%, above: 0.4em, align(center, small(caption)))
})

// A table that is too wide is set smaller, and if that is not enough it is cut into several, each with the first column.
// `numeric` lists the columns that hold only numbers.
#let ruled(rows, head: true, numeric: ()) = layout(room => {
  let (pad, count) = (5pt, rows.first().len())
  let body-of(row, column) = {
    let body = rows.at(row).at(column).body
    if head and row == 0 { strong(body) } else { body }
  }
  let measured = range(count).map(column => range(rows.len()).map(row => (
    width: measure(text(size: 10pt, body-of(row, column))).width,
    wraps: rows.at(row).at(column).wraps,
  )))
  let widths(size, wrapped) = measured.map(cells => {
    let needs = cells.map(cell => (if cell.wraps { calc.min(cell.width, wrapped) } else { cell.width }) * (size / 10pt))
    calc.min(calc.max(..needs) + 2 * pad + 1pt, room.width * (if count > 1 { 0.7 } else { 1 }))
  })
  let ways = ((10pt, room.width), (10pt, 85mm), (10pt, 55mm), (9pt, 40mm), (8pt, 28mm))
  let way = ways.find(way => widths(..way).sum() <= room.width)
  let (size, wrapped) = if way == none { (9pt, 32mm) } else { way }
  let own = widths(size, wrapped)
  let pieces = ((0,),)
  for column in range(1, count) {
    let taken = pieces.last().map(other => own.at(other)).sum()
    if pieces.last().len() > 1 and taken + own.at(column) > room.width { pieces.push((0,)) }
    pieces.last().push(column)
  }
  set text(size: size, top-edge: "cap-height")
  for columns in pieces {
    let squeeze = calc.min(1, room.width / columns.map(column => own.at(column)).sum())
    let cells(row) = columns.map(column => {
      let body = body-of(row, column)
      if rows.at(row).at(column).wraps { body } else { fit(body, room: own.at(column) * squeeze - 2 * pad) }
    })
    block(breakable: rows.len() > 14, table(
      columns: columns.map(column => own.at(column) * squeeze),
      align: columns.map(column => horizon + if column in numeric { right } else { left }),
      inset: (x: pad, y: 5pt),
      stroke: (_, y) => (bottom: if head and y == 0 { 0.6pt } else { 0.3pt + luma(170) }),
      ..if head { (table.header(..cells(0)),) },
      ..range(if head { 1 } else { 0 }, rows.len()).map(cells).flatten(),
    ))
  }
})

#let question(title, facts) = block(sticky: true, above: 1.6em, below: 0.9em, {
  grid(columns: (1fr, auto), column-gutter: 1em, align: bottom, heading(level: 2, title), small(facts))
  v(-0.6em)
  line(length: 100%, stroke: 0.5pt)
})

// A name that is too long for the margin goes on a line of its own.
#let part(name, body, breakable: false) = block(breakable: breakable, above: 1.2em, context {
  let is-long = measure(strong(name)).width > 15mm
  if is-long { block(sticky: true, below: 0.6em, strong(name)) }
  grid(columns: (17mm, 1fr), if not is-long { strong(name) }, body)
})

#let blank(width, height: 9mm) = box(width: width, height: height, stroke: 0.6pt, radius: 1.5pt, baseline: 35%)
#let beside(ask, unit) = context grid(
  columns: (1fr, 34mm, calc.max(14mm, measure(unit).width + 0.5mm)),
  column-gutter: (4mm, 1.5mm),
  align: (top, top, top),
  ask, move(dy: -2mm, blank(100%)), pad(top: 1.2mm, unit),
)
#let tick(label, round) = box(inset: (y: 2pt, right: 1.4em), {
  box(width: 3.6mm, height: 3.6mm, stroke: 0.6pt, radius: if round { 50% } else { 0pt }, baseline: 15%)
  h(0.4em)
  label
})
// Room to draw a diagram. Each mark is a share of the length, and its letter.
#let axis(marks, positive-is-down, label) = block(breakable: false, width: 100%, {
  let (height, edge) = (46mm, 8mm)
  block(width: 100%, height: height, stroke: 0.6pt, radius: 1.5pt, below: 0.5em, inset: (x: edge), {
    for (share, letter) in marks {
      let guide = (paint: luma(150), thickness: 0.4pt, dash: "dotted")
      place(dx: share * 100%, line(angle: 90deg, length: height - 6mm, stroke: guide))
      place(dx: share * 100% - 5mm, dy: height - 4.5mm, box(width: 10mm, align(center, emph(letter))))
    }
    place(dy: height / 2 - 3mm, line(length: 100%, stroke: 0.9pt))
    for (sign, is-down) in (([+], positive-is-down), ([−], not positive-is-down)) {
      place(dx: 2mm - edge, dy: height / 2 - 4.5mm + if is-down { 6mm } else { -6mm }, sign)
    }
  })
  small(label)
})

#let name-line(label, width) = [#label #box(width: width, stroke: (bottom: 0.5pt)) #h(1em)]
