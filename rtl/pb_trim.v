// Offset trim: raises the code every 8 clocks until the comparator trips, then adds a margin.
// Unlike the published logic it stops at the last code, and says so. The contract is in
// docs/trim.md.
module pb_trim (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       start_i,
    input  wire       cmp_i,    // asynchronous
    output wire [4:0] code_o,
    output wire       short_o,
    output wire       done_o,
    output wire       fail_o
);
  localparam [4:0] LastCode = 5'd31;
  localparam [4:0] Margin = 5'd2;

  reg [2:0] dwell_q;
  reg [4:0] code_q;
  reg searching_q, done_q, fail_q;

  wire tripped;
  pb_sync u_cmp_sync (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .async_i(cmp_i),
      .sync_o (tripped)
  );

  wire no_room = code_q > LastCode - Margin;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      dwell_q     <= 3'd0;
      code_q      <= 5'd0;
      searching_q <= 1'b0;
      done_q      <= 1'b0;
      fail_q      <= 1'b0;
    end else if (start_i) begin
      dwell_q     <= 3'd0;
      code_q      <= 5'd0;
      searching_q <= 1'b1;
      done_q      <= 1'b0;
      fail_q      <= 1'b0;
    end else if (searching_q) begin
      dwell_q <= dwell_q + 3'd1;
      if (dwell_q == 3'd7) begin
        if (tripped || code_q == LastCode) begin
          code_q      <= no_room ? LastCode : code_q + Margin;
          searching_q <= 1'b0;
          done_q      <= 1'b1;
          // A trip at code 0 may have happened any distance below it.
          fail_q      <= no_room || code_q == 5'd0;
        end else begin
          code_q <= code_q + 5'd1;
        end
      end
    end
  end

  assign code_o  = code_q;
  assign short_o = searching_q;
  assign done_o  = done_q;
  assign fail_o  = fail_q;
endmodule
