/* Every note, as NOTE(code, level, wording), for notes.h and notes.c to include.
 *
 * In a wording # is the next number, $ the name, (s) a plural that follows the last number, and [ ]
 * holds what a folded note goes without. A clause, which runs from a semicolon, is left out for a
 * front end that lacks its {option}. */
NOTE(NONE, REMARK, "")

/* columns.h */
NOTE(ONLY_COLUMNS, REMARK, "taking $; {columns} chooses others")
NOTE(CHOSEN_COLUMNS, CHOICE, "taking $; {columns} chooses others")
NOTE(RIVAL_COLUMNS, REFUSAL, "several of the columns $ could be the coordinates" CHOOSE)
NOTE(LONE_AXIS, REFUSAL, "the columns $ lack an x or a y" CHOOSE)
NOTE(UNNAMED_COLUMNS, REFUSAL, "cannot tell which of the columns $ are x and y" CHOOSE)

/* image.h */
NOTE(LIKE_LABELS, CHOICE, "its values are taken for # label(s); {labels} says so; {nonzero} takes "
     "all above 0 together")
NOTE(LIKE_CLASSES, CHOICE, "its non-zero pixels have several values, and those that touch are one "
     "region; {labels} takes each value by itself")
NOTE(TWO_TONES, CHOICE, "it has two tones, and is traced halfway between them, at #; {threshold} "
     "sets the level")
NOTE(MANY_TONES, WARNING, "its values run from # to #, and all that are not 0 count; {threshold} "
     "traces a level; {labels} takes each value by itself")
NOTE(NO_ZERO, REFUSAL, "its values run from # to #, and none is 0, so it has no background; trace "
     "a level with {threshold}")
NOTE(NO_LABELS, REFUSAL, "labels are whole numbers, and its values are not; trace a level with "
     "{threshold}")
NOTE(LABELS_ALONE, REFUSAL, "{labels} takes every value, so it goes with neither {threshold} nor "
     "{invert}")
NOTE(LIKE_INVERTED, WARNING, "what is traced holds most of the frame, as a background does; "
     "{invert} traces the dark part")
NOTE(CORNER_CONTACTS, WARNING, "its # piece(s) touch each other at # corner(s); {diagonal} joins "
     "them")

/* lines.h and rings.h */
NOTE(JOINED, CHOICE, "joined [# ]fragments that meet end to end[ into # line(s)]")
NOTE(TOO_MANY_LINES, REFUSAL, "it has # separate lines, not #; if they are fragments, close their "
     "gaps; join each bank with {merge}; or choose with {where}")
NOTE(ONE_OPEN_LINE, REFUSAL, "it has one open line, which is no polygon; give the other bank too")
NOTE(END_TO_END, REFUSAL, "its two lines lie end to end, at (#, #), so they are fragments of one "
     "bank; give the other bank too" AS_DRAWN)
NOTE(GAP, REFUSAL, "its two lines lie end to end, with a gap at (#, #) that runs to (#, #), so "
     "they are fragments of one bank; close the gap and give the other bank too" AS_DRAWN)
NOTE(CLOSED_LINES, CHOICE, "each of its [# ]closed lines is a polygon of its own, even one inside "
     "another")
NOTE(OUTER_RING, CHOICE, "only the outer ring is compared, not the holes")

/* plane.h */
NOTE(LOCAL_PLANE, REMARK, "$ projected to a local plane: lengths are in metres")
NOTE(LOCAL_SCALE, WARNING, "the scale error of the local projection" OFF "; measure smaller pieces")
NOTE(SCALE, WARNING, "the scale error of $" OFF "; {project} measures in a local plane; or use "
     "{utm}")
NOTE(LIKE_DEGREES, WARNING, "it has no CRS and is measured as planar, but its numbers look like "
     "longitude and latitude; if they are, {degrees} measures in metres; if not, add {planar}")

/* job.h */
NOTE(LIKE_FRAGMENTS, WARNING, "the two lines lie end to end, like fragments of one bank, and are "
     "measured against each other; {same} says that this is meant")
NOTE(TURNED, CHOICE, "the curves are drawn in opposite directions, so blue is turned round")
NOTE(BRIDGED, REMARK, "following the main channel past [# ]island(s)")
NOTE(MAIN_CHANNEL, CHOICE, "following the main channel past [# ]island(s); {bridge} says so; "
     "{fill} measures from shore to shore; {loop} goes round")
NOTE(FILLED, REMARK, "filled [# ]island(s)")
NOTE(RING_FILLED, WARNING, "{fill} measures across the large hole of a ring; leave that out to "
     "measure the closed track")
NOTE(HOLES_LOST, WARNING, "the holes are faulty, so all were left out, and the columns that need "
     "them are empty")
NOTE(ISLANDS, REFUSAL, "the polygon has # island(s), and the distance depends on the way past its "
     "holes; {bridge} follows the main channel; {fill} measures as if all were water; {loop} goes "
     "round a closed track")
NOTE(TRACK, REMARK, "a closed track, so the walk goes once round it")
NOTE(LIKE_TRACK, CHOICE, "a ring round one large hole is taken for a closed track; {loop} says so; "
     "{bridge} takes the hole for an island")
NOTE(NO_HOLE, REFUSAL, "the polygon has no hole to go round; leave out {loop}")
NOTE(TRACK_HAS_ENDS, REFUSAL, "a closed track has no ends; don't choose them; or add {bridge} to "
     "take its hole for an island")
NOTE(CURVES_HAVE_ENDS, REFUSAL, "it has its two curves already; only a polygon's ends are chosen")
NOTE(ONE_END, REFUSAL, "the start and the end both snap to position # of the ring; give a point "
     "near each end, in the input's coordinates")
NOTE(NO_CURVES, REFUSAL, "{crossings} is for two curves, not a polygon")
NOTE(SKIPPED, CHOICE, "no section at # [of # ]station(s), where the line is not in the water")
NOTE(END_CUT, CHOICE, "an end that the closing segment would cross is cut off; {trim} cuts all "
     "that runs on past the other line")
NOTE(TANGLED, CHOICE, "the lines meet out of order[ in # tangle(s)], so [# of # ]transects there "
     "have no shift")
