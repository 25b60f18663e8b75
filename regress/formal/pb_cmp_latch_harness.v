// Table 2.1 of the thesis, for any pulses in any order: a set leaves the latches high and a reset
// leaves them low, whatever they were, and without a pulse they hold.
module pb_cmp_latch_harness (
    input wire step_clk_i,
    input wire rst_ni,
    input wire set_i,
    input wire reset_i
);
  wire state, cmp;
  reg before_q;
  reg known_q = 1'b0;

  pb_cmp_latch u_latches (
      .rst_ni (rst_ni),
      .set_i  (set_i),
      .reset_i(reset_i),
      .state_o(state),
      .cmp_o  (cmp)
  );

  always @(posedge step_clk_i) begin
    before_q <= state;
    known_q  <= 1'b1;
  end

  always @* begin
    assert (cmp == state);
    if (rst_ni && set_i) begin
      assert (state);
    end else if (!rst_ni || reset_i) begin
      assert (!state);
    end else if (known_q) begin
      assert (state == before_q);
    end

    if (known_q && rst_ni) begin
      cover (set_i && !reset_i && !before_q);
      cover (set_i && !reset_i && before_q);
      cover (reset_i && !set_i && !before_q);
      cover (reset_i && !set_i && before_q);
      cover (!reset_i && !set_i && !state);
    end
  end
endmodule
