# Charts, and gnuplot.
target_sources(pb_regress PRIVATE
  chart.c
  envelope.c
  gnuplot.c
  histogram.c
  picture.c
  scale.c
  script.c)
