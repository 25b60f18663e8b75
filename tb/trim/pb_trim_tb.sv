// A trim controller alone, with its pins driven from C.
module pb_trim_tb (
    input  logic [1:0] controller_i,
    /* verilator lint_off UNUSEDSIGNAL */  // only a netlist of mutants has it
    input  logic [9:0] mutant_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       start_i,
    input  logic       cmp_i,
    input  logic [4:0] gain_i,
    output logic [4:0] gain_o,
    output logic [4:0] code_o,
    output logic       short_o,
    output logic       done_o,
    output logic       fail_o
);
  logic own_start;
  logic [7:0] own;

  pb_trim u_trim (
`ifdef PB_MUTANTS
      .mutant_i,
`endif
      .clk_i,
      .rst_ni,
      .start_i(own_start),
      .cmp_i,
      .code_o (own[7:3]),
      .short_o(own[2]),
      .done_o (own[1]),
      .fail_o (own[0])
  );

  pb_trim_choice u_choice (
      .own_start_o (own_start),
      .own_result_i(own),
      .result_o    ({code_o, short_o, done_o, fail_o}),
      .*
  );

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [79:0] trim_state = !rst_ni ? "reset" : short_o ? "searching" : fail_o ? "failed"
                         : done_o ? "done" : "idle";
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
