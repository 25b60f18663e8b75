// Lets a bench run one of the published controllers in place of its own pb_trim. Those that are
// not chosen never start. A result is {code, short, done, fail}.
module pb_trim_choice (
    input  logic [1:0] controller_i,  // 0 its own, 1 the thesis's, 2 the article's
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       start_i,
    input  logic       cmp_i,
    input  logic [4:0] gain_i,
    output logic       own_start_o,
    input  logic [7:0] own_result_i,
    output logic [4:0] gain_o,
    output logic [7:0] result_o
);
  logic [7:0] thesis, article;

  pb_trim_thesis u_thesis (
      .clk_i  (clk_i && controller_i == 1),
      .rst_ni,
      .start_i,
      .cmp_i,
      .code_o (thesis[7:3]),
      .short_o(thesis[2]),
      .done_o (thesis[1]),
      .fail_o (thesis[0])
  );

  pb_trim_article u_article (
      .clk_i  (clk_i && controller_i == 2),
      .rst_ni,
      .start_i,
      .cmp_i,
      .gain_i,
      .gain_o,
      .code_o (article[7:3]),
      .short_o(article[2]),
      .done_o (article[1]),
      .fail_o (article[0])
  );

  assign own_start_o = start_i && controller_i == 0;
  assign result_o = controller_i == 0 ? own_result_i : controller_i == 1 ? thesis : article;
endmodule
