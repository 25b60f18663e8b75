// The comparator's two latches (thesis, Table 2.1). The first holds the decision, and chooses the
// live threshold in the analog part. The second buffers it. Both are high while the filter's
// output is low. Reset leaves them low, so that the first trim meets only the falling threshold.
module pb_cmp_latch (
    input  wire rst_ni,
    input  wire set_i,
    input  wire reset_i,
    output wire state_o,
    output wire cmp_o
);
  pb_sr_latch u_decision (
      .set_i  (set_i && rst_ni),
      .reset_i(reset_i || !rst_ni),
      .q_o    (state_o)
  );

  pb_sr_latch u_buffer (
      .set_i  (state_o),
      .reset_i(!state_o),
      .q_o    (cmp_o)
  );
endmodule
