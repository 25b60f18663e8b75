// The article's variant of the published trim, for study: it searches at full gain, and stores the
// code that tripped, with no margin.
module pb_trim_article (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       start_i,
    input  wire       cmp_i,
    input  wire [4:0] gain_i,
    output wire [4:0] gain_o,
    output wire [4:0] code_o,
    output wire       short_o,
    output wire       done_o,
    output wire       fail_o
);
  pb_trim_thesis #(
      .Margin(5'd0)
  ) u_search (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(start_i),
      .cmp_i  (cmp_i),
      .code_o (code_o),
      .short_o(short_o),
      .done_o (done_o),
      .fail_o (fail_o)
  );

  assign gain_o = short_o ? 5'd31 : gain_i;
endmodule
