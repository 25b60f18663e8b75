// Makes the C object of the module around it, from that module's parameters and the plusargs, and
// frees it at the end.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_instance #(
    parameter string  Circuit = "sense",
    parameter string  Preset  = "",
    parameter string  Set     = "",
    parameter string  Input   = "",
    parameter string  Channel = "",
    parameter real    Rate    = 0.0,
    parameter string  Unit    = "",
    parameter real    From    = 0.0,
    parameter real    Step    = 0.0,
    parameter longint Die     = -1,
    parameter longint Seed    = 1,
    parameter int     Noise   = -1
) (
    output longint model_o
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif

  import "DPI-C" function chandle pb_dpi_settings(
    input string circuit, input string path, input string preset, input string assignments,
    input string inputs, input string channel, input real rate, input string unit, input real from,
    input real step, input longint die, input longint seed, input int noise);
  import "DPI-C" function string pb_dpi_plusarg(input chandle settings, input int index);
  import "DPI-C" function void pb_dpi_take(
    input chandle settings, input int index, input string value);
  import "DPI-C" function chandle pb_dpi_make(input chandle settings);
  import "DPI-C" function longint pb_dpi_address(input chandle handle);
  import "DPI-C" function string pb_dpi_message(input chandle handle);
  import "DPI-C" function string pb_dpi_notes(input chandle handle);
  import "DPI-C" function void pb_dpi_free(input chandle handle);

  /* verilator tracing_off */
  chandle settings, model;
  string path, name, value;
  int index;

  initial begin
    path = $sformatf("%m");
    path = path.substr(0, path.len() - 1 - $bits(".u_instance") / 8);
    settings = pb_dpi_settings(Circuit, path, Preset, Set, Input, Channel, Rate, Unit, From, Step,
                               Die, Seed, Noise);
    index = 0;
    name = pb_dpi_plusarg(settings, index);
    while (name != "") begin
      if ($value$plusargs({name, "%s"}, value)) pb_dpi_take(settings, index, value);
      index++;
      name = pb_dpi_plusarg(settings, index);
    end
    model = pb_dpi_make(settings);
    if (pb_dpi_notes(model) != "") $display("%s: %s", path, pb_dpi_notes(model));
    if (pb_dpi_message(model) != "") $fatal(1, "%s: %s", path, pb_dpi_message(model));
    // Not before the processes that wait for it have started.
    /* verilator lint_off INITIALDLY */
    model_o <= pb_dpi_address(model);
    /* verilator lint_on INITIALDLY */
  end

  final pb_dpi_free(model);
  /* verilator tracing_on */
endmodule
