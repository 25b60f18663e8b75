// The trim logic as the thesis describes it in section 2.4, for study: do not tape it out.
//
// Two ripple counters, a flip-flop that stops them, and a margin of two codes. There is no end
// stop, no failure flag and no synchroniser. A trip at code 30 or 31 wraps to 0 or 1, and with no
// trip it searches for ever. See docs/trim.md.
module pb_trim_thesis #(
    parameter [4:0] Margin = 5'd2
) (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       start_i,
    input  wire       cmp_i,
    output wire [4:0] code_o,
    output wire       short_o,
    output wire       done_o,
    output wire       fail_o
);
  reg clear_q, searching_q, tripped_q;
  wire [2:0] dwell;
  wire [4:0] step;
  wire trips = searching_q && dwell == 3'd7 && cmp_i;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      clear_q     <= 1'b0;
      searching_q <= 1'b0;
      tripped_q   <= 1'b0;
    end else begin
      clear_q     <= start_i;
      searching_q <= start_i || (searching_q && !trips);
      tripped_q   <= !start_i && (tripped_q || trips);
    end
  end

  wire clear = clear_q || !rst_ni;

  pb_ripple_counter #(
      .Width(3)
  ) u_dwell (
      .count_ni(!clk_i),
      .clear_i (clear),
      .enable_i(searching_q && !trips),
      .count_o (dwell)
  );

  pb_ripple_counter #(
      .Width(5)
  ) u_step (
      .count_ni(dwell[2]),
      .clear_i (clear),
      .enable_i(1'b1),
      .count_o (step)
  );

  assign code_o  = tripped_q ? step + Margin : step;
  assign short_o = searching_q;
  assign done_o  = tripped_q;
  assign fail_o  = 1'b0;
endmodule
