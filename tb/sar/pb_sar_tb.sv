// A SAR alone, with its pins driven from C.
module pb_sar_tb (
    /* verilator lint_off UNUSEDSIGNAL */  // only a netlist of mutants has it
    input  logic [9:0] mutant_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       start_i,
    input  logic       cmp_i,
    input  logic       decided_i,
    output logic [7:0] code_o,
    output logic       busy_o,
    output logic       done_o,
    output logic       late_o
);
  // This connects mutant_i too, where the module has it.
  pb_sar u_sar (.*);

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [79:0] sar_state = !rst_ni ? "reset" : busy_o ? "converting" : !done_o ? "idle"
                        : late_o ? "done, late" : "done";
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
