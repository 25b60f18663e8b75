target_sources(pb_regress PRIVATE
  measurements.c
  netlist.c
  ngspice.c
  origins.c
  plan.c
  product.c
  source.c
  subcircuit.c
  trace.c
  words.c)
