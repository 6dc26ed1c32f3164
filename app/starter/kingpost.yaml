# This course's settings. They hold in this folder and below; an assignment may change any of them under `settings:`.

# units: US                  # SI or US. Without it, each template keeps the units that it is written in.
decimal_mark: point          # or comma
tolerance: 1%
sign_slip_credit: 0%         # for the right size with the wrong sign
follow_through_credit: 100%  # for right working from an earlier wrong answer
hints: true

# closed_for_practice: [trusses/joints]   # templates or topics that the site must not offer, such as an exam's

positive:
  moment: sagging            # or hogging
  shear: clockwise           # or anticlockwise: the way that it turns a short piece of the member
  axial: tension             # or compression
  rotation: anticlockwise    # or clockwise; also for couples and reaction moments
  # end_moment: clockwise    # on a member's end, as in slope-deflection. Without it, the same as rotation
  deflection: up             # or down
moment_side: tension         # or compression: where moment diagrams are drawn
