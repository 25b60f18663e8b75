// A Yosys techmap for the latch of a clock gate. It is open only while the clock is low, when the
// gate ignores it, so its output may come one solver step late. That breaks the false loop from the
// gated flip-flops back to their own clock.
(* techmap_celltype = "$dlatch" *)
module clock_gate_map (EN, D, Q);
  parameter WIDTH = 1;
  parameter EN_POLARITY = 1;
  input EN;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;
  \$ff #(.WIDTH(WIDTH)) _TECHMAP_REPLACE_ (.D(EN == EN_POLARITY ? D : Q), .Q(Q));
endmodule
