// Brings an asynchronous level into the clock's domain, two clocks late.
module pb_sync (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire async_i,
    output wire sync_o
);
  reg [1:0] stages_q;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) stages_q <= 2'b00;
    else stages_q <= {stages_q[0], async_i};
  end

  assign sync_o = stages_q[1];
endmodule
