// The whole chip: four analog parts, their logic, a supply monitor, and an APB master
// that makes the transfers which the firmware asks for. The stimulus starts with the first activity
// window, which is at a sample of the ADC too.
module pb_chip_tb (
    input  longint        sense_model_i,
    input  longint        iecg_model_i,
    input  longint        lowpass_model_i,
    input  longint        activity_model_i,
    input  logic          trace_i,
    input  longint        edges_i,  // the crystal's, so far: even ones rise
    // A transfer is made whenever requests_i is ahead of transfers_o.
    input  longint        requests_i,
    input  logic          write_i,
    input  logic   [ 3:0] address_i,
    input  logic   [15:0] data_i,
    output longint        transfers_o,
    output logic   [15:0] data_o,
    output logic          refused_o,
    // Counted while playing
    output logic          playing_o,
    output longint        detections_o,
    output longint        beats_o,
    output longint        samples_o,
    output longint        windows_o,
    // Of the sample before the latest
    output logic   [ 7:0] code_o,
    output logic          late_o,
    output logic          valid_o
);
  timeunit 1ns; timeprecision 1ns;

  logic clk, power_good, booted, rst_n, psel, penable, pslverr;
  logic [15:0] prdata;
  logic cmp_set, cmp_reset, cmp_state, shorted, sense, refractory;
  logic [4:0] gain, trim_code;
  logic above, below, sample, compare, hold, clear;
  logic [7:0] dac;
  logic [254:0] unary;
  // These are here to be looked at in the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  real in_v, sense_v, amplifier_v, lowpass_v, in_g, activity_v, y_v, held_v;
  real lowpass_nodes[8], activity_nodes[8];
  /* verilator lint_on UNUSEDSIGNAL */

  /* verilator lint_off PINCONNECTEMPTY */
  pb_sense_core u_sense (
      .model_i(sense_model_i), .gain_i(gain), .trim_i(trim_code), .short_i(shorted),
      .state_i(cmp_state), .play_i(playing_o), .in_i(0.0), .trace_i,
      .set_o(cmp_set), .reset_o(cmp_reset), .in_o(in_v), .v_o(sense_v), .x_o()
  );

  pb_iecg_core u_iecg (
      .model_i(iecg_model_i), .sample_i(sample), .compare_i(compare), .dac_i(dac), .unary_i(unary),
      .play_i(playing_o), .in_i(0.0), .trace_i, .above_o(above), .below_o(below),
      .in_o(), .v_o(amplifier_v), .level_o(), .held_o(), .dac_o()
  );

  pb_gmc_core u_lowpass (
      .model_i(lowpass_model_i), .switches_i(8'd0), .hold_i(1'b0), .play_i(playing_o), .in_i(0.0),
      .trace_i, .in_o(), .nodes_o(lowpass_nodes), .held_o()
  );

  pb_gmc_core u_activity (
      .model_i(activity_model_i), .switches_i({7'd0, clear}), .hold_i(hold), .play_i(playing_o),
      .in_i(0.0), .trace_i, .in_o(in_g), .nodes_o(activity_nodes), .held_o(held_v)
  );
  /* verilator lint_on PINCONNECTEMPTY */

  assign lowpass_v = lowpass_nodes[5];
  assign activity_v = activity_nodes[3];
  assign y_v = activity_nodes[4];

  pb_chip_logic u_logic (
      .clk_i(clk), .power_good_i(power_good),
      .psel_i(psel), .penable_i(penable), .pwrite_i(write_i), .paddr_i(address_i),
      .pwdata_i(data_i), .prdata_o(prdata), .pslverr_o(pslverr), .presetn_o(rst_n),
      .cmp_set_i(cmp_set), .cmp_reset_i(cmp_reset), .cmp_state_o(cmp_state), .gain_o(gain),
      .trim_code_o(trim_code), .short_o(shorted),
      .above_i(above), .below_i(below), .sample_o(sample), .compare_o(compare), .dac_o(dac),
      .unary_o(unary), .hold_o(hold), .clear_o(clear),
      .sense_o(sense), .refractory_o(refractory),
      .adc_code_o(code_o), .adc_late_o(late_o), .adc_valid_o(valid_o)
  );

  // Nothing happens on the crystal's fall. So without waves only its rises come in, and it falls at
  // once, which saves the simulator half its visits.
  logic prompt_fall;
  wire rise = edges_i[1];
  assign clk = trace_i ? edges_i > 0 && !edges_i[0] : rise != prompt_fall;

  // A flip-flop needs to see its reset's edge, so the power-on reset runs once before the dip.
  initial begin
    {power_good, booted} = 2'b10;
    #1 power_good = 0;
    #(64'd100_000) power_good = 1;
    #(64'd600_000) power_good = 0;
    #(64'd300_000) {power_good, booted} = 2'b11;
  end

  always @(posedge clk) begin
    prompt_fall <= rise;
    psel <= booted && rst_n && requests_i != transfers_o && !penable;
    penable <= psel && !penable;
    if (penable) {transfers_o, data_o, refused_o} <= {transfers_o + 64'd1, prdata, pslverr};
  end

  // The monitors share one process, since every trigger slows each of the crystal's edges.
  wire [4:0] watched = {sense, refractory, !sample, !hold, !clear};
  logic [4:1] seen;
  logic armed;

  /* verilator lint_off BLKSEQ */
  always @(watched) begin
    if (armed && watched[0] && rst_n) playing_o = 1;
    if (playing_o) begin
      detections_o += longint'(watched[4] && !seen[4]);
      beats_o += longint'(watched[3] && !seen[3]);
      samples_o += longint'(watched[2] && !seen[2]);
      windows_o += longint'(watched[1] && !seen[1]);
    end
    armed = clear;
    seen  = watched[4:1];
  end
  /* verilator lint_on BLKSEQ */

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [79:0] channel_state = !rst_n ? "reset" : shorted ? "trimming" : !playing_o ? "settling"
                            : refractory ? "refractory" : "alert";
  wire [87:0] window_state = !rst_n ? "reset" : hold ? "hold" : clear ? "clear" : "integrating";
  wire [79:0] register_name = !psel ? "-" : address_i == 4'h0 ? "GAIN"
                            : address_i == 4'h2 ? "REFRACTORY" : address_i == 4'h4 ? "CONTROL"
                            : address_i == 4'h6 ? "BEATS" : address_i == 4'h8 ? "STATUS"
                            : address_i == 4'ha ? "ADC" : "none";
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
