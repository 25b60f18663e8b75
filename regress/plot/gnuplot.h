// Draws charts with gnuplot, in a workshop.
//
// A gnuplot that is missing, fails, or leaves no whole picture has the status PB_SYSTEM_FAILURE.
#ifndef PB_PLOT_GNUPLOT_H
#define PB_PLOT_GNUPLOT_H

#include "plot/script.h"
#include "tools/workshop.h"

// Writes nothing to `file` on failure. PB_INLINE_SVG is an element for a page of HTML, in which
// each id begins with `name`. One at a time for each workshop.
bool pb_draw_chart(const pb_workshop *workshop, const pb_chart *chart, pb_picture_format format,
                   const char *name, FILE *file, pb_error *error);

#endif
