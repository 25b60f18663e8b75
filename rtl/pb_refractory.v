// Accepts a rise of sense_i as a beat, then ignores further rises for the refractory time.
//
// A sense pulse can be much shorter than a clock period, so its edge clocks a flip-flop of its
// own. The two domains hand over with toggles: the timer is busy while they differ.
//
// The time runs from the rise to the (clocks + 1)th clock edge after it. It is never shorter than
// that many periods, and at most one period longer. Less than 2 counts as 2.
module pb_refractory #(
    parameter [9:0] DefaultClocks = 10'd20  // 200 ms at 100 Hz
) (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       write_i,
    input  wire [9:0] clocks_i,
    input  wire       enable_i,
    input  wire       sense_i,       // asynchronous
    output wire       refractory_o,  // asynchronous: rises with the accepted edge
    output reg        beat_o         // one clock for each beat
);
  localparam [9:0] SyncClocks = 10'd2;

  reg [9:0] clocks_q, elapsed_q;
  reg request_q, release_q;

  always @(posedge sense_i or negedge rst_ni) begin
    if (!rst_ni) request_q <= 1'b0;
    else if (enable_i) request_q <= !release_q;
  end

  wire request;
  pb_sync u_request_sync (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .async_i(request_q),
      .sync_o (request)
  );

  wire timing = request != release_q;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      clocks_q  <= DefaultClocks;
      elapsed_q <= SyncClocks;
      release_q <= 1'b0;
      beat_o    <= 1'b0;
    end else begin
      if (write_i) clocks_q <= clocks_i;
      beat_o <= timing && elapsed_q == SyncClocks;
      if (timing && elapsed_q >= clocks_q) begin
        elapsed_q <= SyncClocks;
        release_q <= request;
      end else if (timing) begin
        elapsed_q <= elapsed_q + 10'd1;
      end
    end
  end

  assign refractory_o = request_q != release_q;
endmodule
