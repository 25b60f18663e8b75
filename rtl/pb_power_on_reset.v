// Resets at once when the supply monitor says so, and lets go on a clock edge, once the supply has
// been good and the crystal has run for 17 clocks.
module pb_power_on_reset (
    input  wire clk_i,
    input  wire power_good_i,  // asynchronous
    output reg  rst_no
);
  reg [3:0] age_q;

  wire good;
  pb_sync u_good_sync (
      .clk_i  (clk_i),
      .rst_ni (power_good_i),
      .async_i(1'b1),
      .sync_o (good)
  );

  always @(posedge clk_i or negedge power_good_i) begin
    if (!power_good_i) begin
      age_q  <= 4'd0;
      rst_no <= 1'b0;
    end else if (good && age_q != 4'd15) begin
      age_q  <= age_q + 4'd1;
      rst_no <= age_q == 4'd14;
    end
  end
endmodule
